package io.lakesmith.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.formats.EightBytes;
import io.lakesmith.formats.Fields;
import io.lakesmith.formats.Limits;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Cuts one record into cells, as slices of the input wherever nothing has to be unescaped.
 *
 * <p>It is not a library's parser because those read characters from a stream and cannot go back. Splitting a file needs
 * byte offsets, and keeping the neighbours of a stray quote needs a second reading from the same place.
 */
final class Tokenizer {
    enum Outcome {
        COMPLETE,
        /** A quote is never closed, or is closed in the middle of a cell. */
        MALFORMED,
        /** More text is needed to tell. */
        INCOMPLETE
    }

    private static final int FAILED = -1;

    final Fields fields = new Fields();

    /** The cells in the record. Those beyond the limit on columns are counted but not kept. */
    int width;

    /** Where the record's text ends, and where the next record starts. */
    int end;

    int next;

    /** The line breaks inside quotes. */
    int lineBreaks;

    boolean sawQuotes;

    /** The delimiters that have a space after them. */
    int spacedDelimiters;

    private final byte[] delimiter;
    private final int quote;
    private final int escape;
    private final boolean skipsSpaces;
    private final boolean spaceIsPadding;
    private final boolean forgiving;
    private final int mostCellsAcrossLines;
    private final long delimiters;
    private final long unquotedEscapes;
    private final long quotes;
    private final long quotedEscapes;
    private final BitSet quotedCells = new BitSet();
    private byte[] unescaped = new byte[0];
    private int unescapedSize;

    private Tokenizer(Dialect dialect, boolean forgiving, int mostCellsAcrossLines) {
        this.delimiter = dialect.delimiter().getBytes(UTF_8);
        this.quote = dialect.quote();
        this.escape = dialect.escape();
        this.skipsSpaces = dialect.skipsSpaces();
        this.spaceIsPadding = !dialect.delimiter().startsWith(" ");
        this.forgiving = forgiving;
        this.mostCellsAcrossLines = mostCellsAcrossLines;
        this.delimiters = EightBytes.repeated(delimiter.length == 0 ? '\n' : delimiter[0]);
        this.unquotedEscapes = dialect.escapesUnquoted() ? EightBytes.repeated(escape) : delimiters;
        this.quotes = EightBytes.repeated(quote);
        this.quotedEscapes = escape == Dialect.NONE ? quotes : EightBytes.repeated(escape);
    }

    /** @param columns bounds how far stray quotes can chain lines together */
    static Tokenizer strict(Dialect dialect, int columns) {
        return new Tokenizer(dialect, false, 2 * columns + 8);
    }

    /** For a single line whose writer did not escape the quotes inside its cells. */
    static Tokenizer forgiving(Dialect dialect) {
        return new Tokenizer(dialect, true, Integer.MAX_VALUE);
    }

    Outcome read(Span text) {
        return read(text.bytes, text.start, text.limit, text.ended);
    }

    Outcome read(byte[] bytes, int start, int limit, boolean ended) {
        fields.clear();
        width = 0;
        lineBreaks = 0;
        spacedDelimiters = 0;
        unescapedSize = 0;
        if (sawQuotes) {
            quotedCells.clear();
            sawQuotes = false;
        }
        int at = cell(bytes, afterByteOrderMark(bytes, start, limit), limit);
        while (at != FAILED && at < limit && bytes[at] != '\n' && bytes[at] != '\r') {
            at = cell(bytes, at + delimiter.length, limit);
        }
        if (at != FAILED) {
            end = at;
            next = Span.afterLineBreak(bytes, at, limit);
        }
        // The cells were cut as if the text ended at the limit, which holds only if they stayed clear of it.
        if (!ended && limit - end <= delimiter.length + 1) {
            return Outcome.INCOMPLETE;
        }
        return at == FAILED ? Outcome.MALFORMED : Outcome.COMPLETE;
    }

    boolean wasQuoted(int cell) {
        return quotedCells.get(cell);
    }

    /** Whether a cell can end here: at a delimiter, a line break or the limit. */
    boolean endsCell(byte[] bytes, int at, int limit) {
        return at == limit || bytes[at] == '\n' || bytes[at] == '\r' || isDelimiter(bytes, at, limit);
    }

    /** Files that were joined end to end have one in front of each header. */
    private static int afterByteOrderMark(byte[] bytes, int at, int limit) {
        boolean marked = limit - at >= 3
                && bytes[at] == (byte) 0xef
                && bytes[at + 1] == (byte) 0xbb
                && bytes[at + 2] == (byte) 0xbf;
        return marked ? at + 3 : at;
    }

    /** Adds the cell that starts here, and returns where it ends. */
    private int cell(byte[] bytes, int start, int limit) {
        if (start < limit && (bytes[start] == quote || bytes[start] == ' ')) {
            spacedDelimiters += width > 0 && bytes[start] == ' ' ? 1 : 0;
            int first = spaceIsPadding || skipsSpaces ? afterSpaces(bytes, start, limit) : start;
            if (first < limit && bytes[first] == quote) {
                int stop = quoted(bytes, first + 1, limit);
                return stop == FAILED && forgiving ? looselyQuoted(bytes, first, limit) : stop;
            }
            return unquoted(bytes, skipsSpaces ? first : start, limit);
        }
        return unquoted(bytes, start, limit);
    }

    private int unquoted(byte[] bytes, int start, int limit) {
        int at = EightBytes.findLineBreakOr(bytes, start, limit, delimiters, unquotedEscapes);
        boolean escaped = false;
        while ((delimiter.length > 1 || unquotedEscapes != delimiters) && !endsCell(bytes, at, limit)) {
            boolean pair = unquotedEscapes != delimiters && isEscapePair(bytes, at, limit, false);
            escaped |= pair;
            at = EightBytes.findLineBreakOr(bytes, at + (pair ? 2 : 1), limit, delimiters, unquotedEscapes);
        }
        if (escaped) {
            addUnescaped(bytes, start, at, false);
        } else {
            add(bytes, start, at - start);
        }
        return at;
    }

    private int quoted(byte[] bytes, int start, int limit) {
        boolean escaped = false;
        int at = EightBytes.findLineBreakOr(bytes, start, limit, quotes, quotedEscapes);
        while (at < limit) {
            if (isEscapePair(bytes, at, limit, true)) {
                escaped = true;
                at++;
            } else if (bytes[at] == quote) {
                break;
            } else if (bytes[at] == '\r' || (bytes[at] == '\n' && bytes[at - 1] != '\r')) {
                lineBreaks++;
            }
            at = EightBytes.findLineBreakOr(bytes, at + 1, limit, quotes, quotedEscapes);
        }
        end = at == limit ? limit : afterPadding(bytes, at + 1, limit);
        if (at == limit || !endsCell(bytes, end, limit) || (lineBreaks > 0 && width >= mostCellsAcrossLines)) {
            return FAILED;
        }
        markQuoted();
        if (escaped) {
            addUnescaped(bytes, start, at, true);
        } else {
            add(bytes, start, at - start);
        }
        return end;
    }

    /**
     * Reads {@code "Weird Al" Yankovic} and {@code "a 6" pipe, steel"}. It gives up at a quote that seems to open
     * another cell, since this cell's own closing quote is then missing.
     */
    private int looselyQuoted(byte[] bytes, int opening, int limit) {
        int quoteCount = 1;
        boolean inFirstPiece = true;
        for (int at = opening + 1; at <= limit; at++) {
            if (endsCell(bytes, at, limit)) {
                if (at - 1 > opening && bytes[at - 1] == quote) {
                    markQuoted();
                    add(bytes, opening + 1, at - opening - 2);
                    return at;
                }
                if (inFirstPiece
                        && quoteCount % 2 == 0
                        && bytes[opening + 1] != quote
                        && !closesLater(bytes, at, limit)) {
                    add(bytes, opening, at - opening);
                    return at;
                }
                if (at == limit || opensCell(bytes, at + delimiter.length, limit)) {
                    break;
                }
                inFirstPiece = false;
            } else if (bytes[at] == quote) {
                quoteCount++;
            }
        }
        return FAILED;
    }

    /** Whether the next quote at the edge of a cell is a closing one. */
    private boolean closesLater(byte[] bytes, int from, int limit) {
        for (int at = from; at < limit; at++) {
            if (isDelimiter(bytes, at, limit) && opensCell(bytes, at + delimiter.length, limit)) {
                return false;
            }
            if (bytes[at] == quote && endsCell(bytes, at + 1, limit)) {
                return true;
            }
        }
        return false;
    }

    private boolean opensCell(byte[] bytes, int start, int limit) {
        int first = skipsSpaces ? afterSpaces(bytes, start, limit) : start;
        return first < limit && bytes[first] == quote;
    }

    private boolean isDelimiter(byte[] bytes, int at, int limit) {
        int length = delimiter.length;
        return length > 0
                && bytes[at] == delimiter[0]
                && (length == 1 || Arrays.equals(bytes, at, Math.min(limit, at + length), delimiter, 0, length));
    }

    /** An escape before any other character is itself a plain character, as in a Windows path. */
    private boolean isEscapePair(byte[] bytes, int at, int limit, boolean inQuotes) {
        if (at + 1 >= limit) {
            return false;
        }
        byte second = bytes[at + 1];
        if (bytes[at] == escape) {
            return second == quote || second == escape || (!inQuotes && isDelimiter(bytes, at + 1, limit));
        }
        return inQuotes && bytes[at] == quote && second == quote;
    }

    private int afterPadding(byte[] bytes, int from, int limit) {
        return spaceIsPadding ? afterSpaces(bytes, from, limit) : from;
    }

    private static int afterSpaces(byte[] bytes, int from, int limit) {
        int at = from;
        while (at < limit && bytes[at] == ' ') {
            at++;
        }
        return at;
    }

    private void markQuoted() {
        sawQuotes = true;
        quotedCells.set(Math.min(width, Limits.COLUMNS));
    }

    private void addUnescaped(byte[] bytes, int from, int to, boolean inQuotes) {
        if (unescaped.length - unescapedSize < to - from) {
            // Earlier cells of this record keep the old array.
            unescaped = new byte[Math.max(to - from, 2 * unescaped.length)];
            unescapedSize = 0;
        }
        int start = unescapedSize;
        int at = from;
        while (at < to) {
            at += isEscapePair(bytes, at, to, inQuotes) ? 1 : 0;
            unescaped[unescapedSize++] = bytes[at++];
        }
        add(unescaped, start, unescapedSize - start);
    }

    private void add(byte[] bytes, int start, int length) {
        if (width++ <= Limits.COLUMNS) {
            fields.add(bytes, start, length);
        }
    }
}
