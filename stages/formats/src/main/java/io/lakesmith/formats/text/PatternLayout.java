package io.lakesmith.formats.text;

import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.FileLayout;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.RecordSink;
import io.lakesmith.formats.RefusedFileException;
import io.lakesmith.formats.Split;
import io.lakesmith.formats.SplitResult;
import io.lakesmith.formats.TextInput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** How a file of text lines reads: by a pattern, or with no pattern as one column that holds the whole line. */
public final class PatternLayout implements FileLayout {
    private static final long serialVersionUID = 1L;

    private final TextInput input;
    private final ReadOptions options;
    private final LinePattern pattern;

    private PatternLayout(TextInput input, ReadOptions options, LinePattern pattern) {
        this.input = input;
        this.options = options;
        this.pattern = pattern;
    }

    public static FileLayout detect(ByteSource source, TextInput input, ReadOptions options) {
        try {
            return new PatternLayout(
                    input, options, LinePattern.compile(Objects.requireNonNullElse(options.pattern(), "(?<line>.*)")));
        } catch (IllegalArgumentException e) {
            throw new RefusedFileException("Cannot read " + source.name() + ": " + e.getMessage());
        }
    }

    @Override
    public String format() {
        return "text";
    }

    @Override
    public Map<String, String> settings() {
        Map<String, String> settings = input.settings();
        if (options.pattern() != null) {
            settings.put("pattern", options.pattern());
        }
        return settings;
    }

    @Override
    public List<String> notes() {
        return List.of();
    }

    @Override
    public boolean splittable() {
        return input.isSeekable();
    }

    @Override
    public SplitResult read(ByteSource source, Split split, RecordSink sink) throws IOException {
        int headerLines = Boolean.TRUE.equals(options.header()) ? 1 : 0;
        long leadingLines = (long) Objects.requireNonNullElse(options.skipLines(), 0) + headerLines;
        return new PatternReader(input, pattern, leadingLines, headerLines, sink)
                .read(source, split, pattern.columns());
    }
}
