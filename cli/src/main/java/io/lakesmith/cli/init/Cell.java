package io.lakesmith.cli.init;

import io.lakesmith.formats.Fields;
import io.lakesmith.formats.values.CellParser;
import io.lakesmith.formats.values.DecimalMark;
import io.lakesmith.formats.values.Evidence;
import io.lakesmith.formats.values.ValueRule;
import io.lakesmith.formats.values.ValueType;

/** A trimmed, non-empty cell of UTF-8. It holds only until the next record. */
final class Cell {
    private final String file;
    private final CellParser trimmer =
            new CellParser("", ValueRule.of(ValueType.of(ValueType.Kind.STRING)), DecimalMark.POINT, new Evidence());
    private long line;

    Cell(String file) {
        this.file = file;
    }

    /** Moves to a field, and returns whether it holds anything. */
    boolean moveTo(Fields fields, int index, long recordLine) {
        line = recordLine;
        return trimmer.parse(fields.array(index), fields.offset(index), fields.length(index), line)
                == CellParser.Outcome.VALUE;
    }

    CellParser.Outcome parseWith(CellParser parser) {
        return parser.parse(trimmer.textArray(), trimmer.textOffset(), length(), line);
    }

    int length() {
        return trimmer.textLength();
    }

    /** The byte at an index, or 0 outside the cell. */
    int at(int index) {
        return index >= 0 && index < length() ? trimmer.textArray()[trimmer.textOffset() + index] : 0;
    }

    boolean isDigit(int index) {
        return at(index) >= '0' && at(index) <= '9';
    }

    int digitsFrom(int index) {
        int end = index;
        while (isDigit(end)) {
            end++;
        }
        return end - index;
    }

    boolean contains(char ascii) {
        for (int i = 0; i < length(); i++) {
            if (at(i) == ascii) {
                return true;
            }
        }
        return false;
    }

    String text() {
        return trimmer.value().toString();
    }

    String place() {
        return file + " line " + line;
    }
}
