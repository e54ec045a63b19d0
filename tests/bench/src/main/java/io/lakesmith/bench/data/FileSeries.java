package io.lakesmith.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;

/** Files with one header that share a stream of rows. The rows are the same however many files there are. */
record FileSeries(String name, String header, String lineEnd) {
    void write(Path folder, long rows, int files, Supplier<Object[]> source) throws IOException {
        for (int part = 0; part < files; part++) {
            String suffix = files == 1 ? "" : String.format(Locale.ROOT, "_%05d", part);
            try (RawFile file = new RawFile(folder.resolve(name + suffix + ".csv"), ',', lineEnd)) {
                file.line(header);
                file.rows(rows * (part + 1) / files - rows * part / files, source);
            }
        }
    }
}
