package io.lakesmith.formats.text;

import io.lakesmith.formats.Fields;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the rows of a file look like, as its sample shows. It decides the doubtful records.
 *
 * @param paddedWidth the cells in most rows, which is more than the columns when rows end in a separator
 * @param multiLine whether cells with line breaks are usual
 */
record TableShape(List<ColumnShape> columns, int paddedWidth, boolean multiLine) implements Serializable {
    /** @param kind TEXT unless nearly every cell has the same other kind */
    record ColumnShape(CellKind kind, boolean alwaysFilled, boolean hasSpaces) implements Serializable {}

    int width() {
        return columns.size();
    }

    /**
     * Whether the record has a cell for each column and nothing more. Blank cells at the end are padding only if they
     * cannot be the last column's cell, pushed out by one separator too many.
     */
    boolean holds(Tokenizer record) {
        int width = width();
        Fields fields = record.fields;
        if (record.width == width) {
            return paddedWidth == width || !CellKind.isBlank(fields, width - 1);
        }
        if (record.width < width || CellKind.firstFilled(fields, width) < record.width) {
            return false;
        }
        return record.width == paddedWidth
                || (columns.get(width - 1).alwaysFilled()
                        && !CellKind.isBlank(fields, width - 1)
                        && matchesKinds(fields));
    }

    /** Whether a record that was read in a doubtful way has the right cells, and values where values belong. */
    boolean confirms(Tokenizer record) {
        return holds(record) && matchesKinds(record.fields);
    }

    boolean matchesKinds(Fields fields) {
        for (int cell = 0; cell < width(); cell++) {
            if (columns.get(cell).kind().isValue() && CellKind.of(fields, cell) == CellKind.TEXT) {
                return false;
            }
        }
        return true;
    }

    boolean hasValueColumn() {
        return columns.stream().anyMatch(column -> column.kind().isValue());
    }

    static TableShape of(List<SampleRow> body, int width, int paddedWidth) {
        List<SampleRow> rows = body.stream()
                .filter(row -> !row.damaged() && row.width() >= width && row.extent() <= width)
                .filter(row -> !TotalsRow.startsWithLabel(row.firstFilled()))
                .toList();
        List<ColumnShape> columns = IntStream.range(0, width)
                .mapToObj(column -> shape(rows, column))
                .toList();
        return new TableShape(
                columns,
                paddedWidth,
                rows.stream().filter(row -> row.lines() > 1).count() > 1);
    }

    private static ColumnShape shape(List<SampleRow> rows, int column) {
        int blanks = 0;
        boolean hasSpaces = false;
        for (SampleRow row : rows) {
            blanks += row.kinds().get(column) == CellKind.BLANK ? 1 : 0;
            hasSpaces |= row.cells().get(column).indexOf(' ') > 0;
        }
        return new ColumnShape(SampleRow.usualKind(rows, column, 0.9), blanks == 0, hasSpaces);
    }
}
