package io.lakesmith.formats.parquet;

import io.lakesmith.base.Internal;
import io.lakesmith.formats.BinaryFile;
import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.Fields;
import io.lakesmith.formats.FileLayout;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.RecordSink;
import io.lakesmith.formats.Split;
import io.lakesmith.formats.SplitResult;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A Parquet file. Values become text, nested ones JSON text, and a record's line is its row number. */
public final class ParquetLayout implements FileLayout {
    private static final long serialVersionUID = 1L;
    private static final String NAME = "Parquet";

    private final List<String> columns;
    private final List<String> notes;
    private final List<String> omitted;

    private ParquetLayout(List<String> columns, List<String> notes, List<String> omitted) {
        this.omitted = omitted;
        this.notes = notes;
        this.columns = columns;
    }

    /**
     * @param options unused: a Parquet file describes itself
     * @throws RefusedFileException when the file has no sound footer
     */
    public static ParquetLayout detect(ByteSource source, ReadOptions options) throws IOException {
        try (BinaryFile file = new BinaryFile(source, NAME);
                ParquetRows rows = file.guarded(() -> new ParquetRows(file))) {
            return new ParquetLayout(
                    rows.columns(),
                    rows.notes(),
                    rows.extract().map(ExtractFooter::omitted).orElse(List.of()));
        }
    }

    @Override
    public String format() {
        return "parquet";
    }

    @Override
    public Map<String, String> settings() {
        return Map.of();
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Internal
    @Override
    public List<String> omitted() {
        return omitted;
    }

    @Override
    public boolean splittable() {
        return false;
    }

    @Override
    public SplitResult read(ByteSource source, Split split, RecordSink sink) throws IOException {
        try (BinaryFile file = new BinaryFile(source, NAME);
                ParquetRows rows = file.guarded(() -> new ParquetRows(file))) {
            sink.columns(columns);
            Fields fields = new Fields();
            long count = 0;
            while (file.guarded(() -> rows.next(fields))) {
                sink.record(++count, fields);
            }
            return new SplitResult(0, source.size(), count, 0);
        }
    }
}
