package io.lakesmith.formats.text;

import io.lakesmith.formats.text.Tokenizer.Outcome;

/** Decides whether a line is a record of its own or the rest of a quoted cell, where quotes alone cannot be trusted. */
final class RecordBounds {
    private static final int LINES_AHEAD = 200;

    private final int quote;
    private final TableShape shape;
    private final Tokenizer probe;
    private final Tokenizer quoteless;

    RecordBounds(Dialect dialect, TableShape shape) {
        this.quote = dialect.quote();
        this.shape = shape;
        this.probe = Tokenizer.strict(dialect, shape.paddedWidth());
        this.quoteless = Tokenizer.strict(dialect.withQuote(Dialect.NONE), shape.paddedWidth());
    }

    /**
     * Whether a well-formed record of several lines is really two stray quotes with whole records between them. It takes
     * a file that has no such records otherwise, and every line must be a row with its values in place.
     */
    boolean swallowsRecords(Span record) {
        if (shape.multiLine() || shape.width() < 2 || !shape.hasValueColumn()) {
            return false;
        }
        for (Span rest = record; !rest.isEmpty(); rest = rest.afterFirstLine()) {
            if (quoteless.read(rest) != Outcome.COMPLETE || !shape.confirms(quoteless)) {
                return false;
            }
        }
        return true;
    }

    /** The bad record at the start of the text: its first line, and more only if no record starts in between. */
    Span badRecord(Span text) {
        Span firstLine = text.firstLine();
        if (firstLine.indexOf(quote) < 0) {
            return firstLine;
        }
        int end = probe.read(text) == Outcome.COMPLETE ? probe.end : endOfClosingLine(text.afterFirstLine());
        for (Span rest = text.afterFirstLine(); rest.start < end; rest = rest.afterFirstLine()) {
            if (startsRecord(rest)) {
                return firstLine;
            }
        }
        return text.upTo(Math.max(end, firstLine.limit));
    }

    /** The rest of a record may have the right number of cells by chance, so a line that could be one must show more. */
    private boolean startsRecord(Span text) {
        return probe.read(text) == Outcome.COMPLETE
                && (closesCell(text.firstLine())
                        ? shape.hasValueColumn() && shape.confirms(probe)
                        : shape.holds(probe));
    }

    /** Where the next line with a quote ends, if that quote closes a cell; or else -1. */
    private int endOfClosingLine(Span text) {
        Span rest = text;
        for (int lines = 0; lines < LINES_AHEAD && !rest.isEmpty(); lines++) {
            if (rest.firstLine().indexOf(quote) >= 0) {
                return closesCell(rest.firstLine()) ? rest.firstLine().limit : -1;
            }
            rest = rest.afterFirstLine();
        }
        return -1;
    }

    /** Whether the line's first quote that is not doubled stands at the end of a cell. */
    private boolean closesCell(Span line) {
        int at = line.indexOf(quote);
        while (at >= 0 && at + 1 < line.limit && line.bytes[at + 1] == quote) {
            at = line.from(at + 2).indexOf(quote);
        }
        return at >= 0 && probe.endsCell(line.bytes, at + 1, line.limit);
    }

    /**
     * How many lines at the start of the text seem to be the rest of an earlier record. A wrong answer costs time, not
     * correctness: the caller finds out from the split before.
     */
    int leftoverLines(Span text) {
        int leftover = 0;
        Span rest = text;
        for (int lines = 1; lines <= LINES_AHEAD && !rest.isEmpty(); lines++) {
            Span line = rest.firstLine();
            if (line.indexOf(quote) >= 0) {
                boolean record = probe.read(rest) == Outcome.COMPLETE && shape.confirms(probe);
                if (closesCell(line) && (!record || (shape.multiLine() && !probe.sawQuotes))) {
                    leftover = lines;
                } else if (record && probe.sawQuotes && (probe.lineBreaks > 0 || !shape.multiLine())) {
                    break;
                }
            }
            rest = rest.afterFirstLine();
        }
        return leftover;
    }
}
