package io.lakesmith.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.Limits;
import io.lakesmith.formats.RefusedFileException;
import io.lakesmith.formats.TextInput;
import io.lakesmith.formats.text.Tokenizer.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The start of a text, after the lines that are skipped by a setting or that name the separator. */
final class Sample {
    private static final int USUAL_BYTES = 64 << 10;
    private static final int LEAST_LINES = 12;
    private static final int MOST_BYTES_FOR_LINES = 4 << 20;
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\t ]*");

    private final Span text;
    private final long firstLine;
    private final @Nullable String namedSeparator;

    /** The same bytes, one to a character, for searching. */
    private final String searchable;

    private Sample(Span text, long firstLine, @Nullable String namedSeparator) {
        this.text = text;
        this.firstLine = firstLine;
        this.namedSeparator = namedSeparator;
        this.searchable = new String(text.bytes, text.start, text.length(), StandardCharsets.ISO_8859_1);
    }

    static Sample read(ByteSource source, TextInput input, int skipLines) throws IOException {
        try (Window window = Window.atStart(source, input, USUAL_BYTES)) {
            Matcher separatorLine =
                    SEPARATOR_LINE.matcher(window.require(16).firstLine().text());
            String separator = separatorLine.matches() ? separatorLine.group(1) : null;
            while (window.line <= Math.max(skipLines, separator == null ? 0 : 1) && window.hasMore()) {
                window.skipLine();
            }
            while (window.hasMore() && window.lineLength() == 0) {
                window.skipLine();
            }
            int lineLength = window.lineLength();
            if (lineLength < 0) {
                throw new RefusedFileException(
                        "Cannot read " + source.name() + " line " + window.line + ": " + SplitReader.TOO_LONG
                                + ". Check that the file is a table, with a line break after each record.");
            }
            Span text = window.require(Math.max(USUAL_BYTES, 2 * lineLength));
            while (!text.ended && text.length() < MOST_BYTES_FOR_LINES && hasFewLines(text)) {
                text = window.require(4 * text.length());
            }
            return new Sample(text, window.line, separator);
        }
    }

    private static boolean hasFewLines(Span text) {
        Span rest = text;
        for (int lines = 0; lines < LEAST_LINES; lines++) {
            rest = rest.afterFirstLine();
        }
        return rest.isEmpty();
    }

    long firstLine() {
        return firstLine;
    }

    @Nullable
    String namedSeparator() {
        return namedSeparator;
    }

    boolean contains(String part) {
        return searchable.contains(new String(part.getBytes(UTF_8), StandardCharsets.ISO_8859_1));
    }

    /** The text from one of the sample's lines on. */
    Span from(long line) {
        Span rest = text;
        for (long passed = firstLine; passed < line; passed++) {
            rest = rest.afterFirstLine();
        }
        return rest;
    }

    /** The first rows that are not blank. */
    Grid cut(Dialect dialect, int mostRows) {
        Tokenizer strict = Tokenizer.strict(dialect, Limits.COLUMNS);
        Tokenizer forgiving = Tokenizer.forgiving(dialect);
        Tokenizer quoteless = Tokenizer.strict(dialect.withQuote(Dialect.NONE), Limits.COLUMNS);
        List<SampleRow> rows = new ArrayList<>();
        long line = firstLine;
        Span rest = text;
        while (!rest.isEmpty() && rows.size() < mostRows) {
            Outcome outcome = strict.read(rest);
            if (outcome == Outcome.INCOMPLETE && !rows.isEmpty()) {
                break;
            }
            SampleRow row;
            if (outcome == Outcome.COMPLETE) {
                row = SampleRow.of(strict, line, false);
            } else if (forgiving.read(rest.firstLine()) == Outcome.COMPLETE) {
                row = SampleRow.of(forgiving, line, false).untidy();
            } else {
                quoteless.read(rest.firstLine());
                row = SampleRow.of(quoteless, line, true);
            }
            if (row.extent() > 0 || row.width() > Limits.COLUMNS) {
                rows.add(row);
            }
            line += row.lines();
            rest = outcome == Outcome.COMPLETE ? rest.from(strict.next) : rest.afterFirstLine();
        }
        return new Grid(dialect, rows);
    }
}
