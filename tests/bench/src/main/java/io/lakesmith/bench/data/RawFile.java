package io.lakesmith.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/** A generated UTF-8 file of delimited records. Fields are quoted only where they must be. */
final class RawFile implements Closeable {
    private static final int BUFFERED_CHARACTERS = 1 << 16;

    private final OutputStream output;
    private final char delimiter;
    private final String lineEnd;
    private final StringBuilder buffer = new StringBuilder();

    RawFile(Path file, char delimiter, String lineEnd) throws IOException {
        Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        this.output = Files.newOutputStream(file);
        this.delimiter = delimiter;
        this.lineEnd = lineEnd;
    }

    static RawFile csv(Path file) throws IOException {
        return new RawFile(file, ',', "\n");
    }

    /** Writes the text as it is: a header, a line of JSON, or a damaged record. */
    void line(String text) throws IOException {
        buffer.append(text).append(lineEnd);
        if (buffer.length() >= BUFFERED_CHARACTERS) {
            flush();
        }
    }

    void row(Object... fields) throws IOException {
        for (int index = 0; index < fields.length; index++) {
            if (index > 0) {
                buffer.append(delimiter);
            }
            String text = fields[index].toString();
            if (text.indexOf(delimiter) >= 0 || text.indexOf('"') >= 0 || text.indexOf('\n') >= 0) {
                buffer.append('"').append(text.replace("\"", "\"\"")).append('"');
            } else {
                buffer.append(text);
            }
        }
        line("");
    }

    void rows(long count, Supplier<Object[]> rows) throws IOException {
        for (long row = 0; row < count; row++) {
            row(rows.get());
        }
    }

    private void flush() throws IOException {
        output.write(buffer.toString().getBytes(UTF_8));
        buffer.setLength(0);
    }

    @Override
    public void close() throws IOException {
        try (output) {
            flush();
        }
    }
}
