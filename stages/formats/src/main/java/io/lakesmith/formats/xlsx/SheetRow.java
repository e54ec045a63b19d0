package io.lakesmith.formats.xlsx;

import io.lakesmith.formats.Limits;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A row with at least one cell that is not blank.
 *
 * @param sumsOwnColumn whether one of its formulas adds up the cells above it
 */
record SheetRow(long number, List<Cell> cells, boolean sumsOwnColumn) {
    int filled() {
        return cells.size();
    }

    int firstColumn() {
        return cells.get(0).column();
    }

    boolean allText() {
        return cells.stream().allMatch(Cell::isText);
    }

    /** As a reject shows it. */
    String text() {
        String text = cells.stream().map(Cell::text).collect(Collectors.joining("\t"));
        return text.substring(0, Math.min(text.length(), Limits.REJECT_TEXT_BYTES));
    }
}
