package io.lakesmith.formats.text;

import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.FileLayout;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.RecordSink;
import io.lakesmith.formats.Split;
import io.lakesmith.formats.SplitResult;
import io.lakesmith.formats.TextInput;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** How a file of delimited text reads: CSV, tab-separated text and their kin. */
public final class DelimitedLayout implements FileLayout {
    private static final long serialVersionUID = 1L;

    private final TextInput input;
    private final Dialect dialect;
    private final Heading heading;
    private final List<String> columns;
    private final TableShape shape;
    private final List<String> notes;

    DelimitedLayout(
            TextInput input,
            Dialect dialect,
            Heading heading,
            List<String> columns,
            TableShape shape,
            List<String> notes) {
        this.input = input;
        this.dialect = dialect;
        this.heading = heading;
        this.columns = List.copyOf(columns);
        this.shape = shape;
        this.notes = notes;
    }

    public static FileLayout detect(ByteSource source, TextInput input, ReadOptions options) throws IOException {
        return new TableDetector(source, input, options).detect();
    }

    @Override
    public String format() {
        return "delimited";
    }

    @Override
    public Map<String, String> settings() {
        Map<String, String> settings = input.settings();
        settings.putAll(dialect.settings());
        settings.put("header", Boolean.toString(heading.hasHeader()));
        settings.put("skip_lines", Long.toString(heading.leadingLines() - heading.headerLines()));
        return settings;
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public boolean splittable() {
        return input.isSeekable();
    }

    @Override
    public SplitResult read(ByteSource source, Split split, RecordSink sink) throws IOException {
        return new DelimitedReader(input, dialect, heading, shape, sink).read(source, split, columns);
    }
}
