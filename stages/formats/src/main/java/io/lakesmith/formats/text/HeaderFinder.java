package io.lakesmith.formats.text;

import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.ReadOptions;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the row at which a table starts, below any titles, and whether that row is its header. */
final class HeaderFinder {
    /** @param row an index into the grid's rows */
    record TableStart(int row, boolean isHeader) {}

    private static final int MOST_DETAIL_ROWS = 10;
    private static final Pattern DETAIL_COMMENT = Pattern.compile("# [^:]+: ");

    private final Grid grid;
    private final List<SampleRow> rows;
    private final ReadOptions options;
    private final HeaderEvidence evidence;

    HeaderFinder(Grid grid, ReadOptions options) {
        this.grid = grid;
        this.rows = grid.rows;
        this.options = options;
        this.evidence = new HeaderEvidence(grid);
    }

    TableStart find() {
        Boolean given = options.header();
        boolean findsTitles = options.skipLines() == null;
        if (findsTitles && grid.width > 1 && !Boolean.FALSE.equals(given)) {
            int proven = provenHeader();
            if (proven >= 0) {
                return new TableStart(proven, true);
            }
        }
        int first = 0;
        while (findsTitles && first + 1 < rows.size() && isTitle(first)) {
            first++;
        }
        return new TableStart(first, given != null ? given : isHeader(rows.get(first)));
    }

    /** The row that has names over the table's values and nothing of the table above it, or -1. */
    private int provenHeader() {
        int details = 0;
        for (int index = 0; index < rows.size(); index++) {
            SampleRow row = rows.get(index);
            boolean full = grid.fits(row) && row.filled().size() * 2 > grid.extent;
            // Full rows above it are details such as "Exported,2024-03-01" only if a gap sets them off.
            if (full
                    && evidence.isNames(row)
                    && (details == 0 || rows.get(index - 1).isApartFrom(row))) {
                return lastOfHeaderRows(index);
            }
            if (full && !isComment(row) && (row.filled().size() > 2 || ++details > MOST_DETAIL_ROWS)) {
                break;
            }
        }
        return -1;
    }

    /** Below a row of group names, or below details and a gap, the real names may follow. */
    private int lastOfHeaderRows(int first) {
        int best = first;
        for (int index = first + 1; index + 1 < rows.size() && !evidence.isValues(rows.get(index)); index++) {
            SampleRow row = rows.get(index);
            boolean allNames = grid.fits(row) && evidence.names(row) == evidence.valueColumns();
            boolean finer = row.distinctCells() > rows.get(best).distinctCells()
                    && (evidence.valueColumns() > 1 || isComment(rows.get(best)));
            boolean setOff = rows.get(index - 1).isApartFrom(row)
                    && !row.isApartFrom(rows.get(index + 1))
                    && row.distinctCells() >= rows.get(best).distinctCells();
            if (allNames && (finer || setOff)) {
                best = index;
            }
        }
        return best;
    }

    /** Without proof of a header further down, only a row that could not be the header or a record is a title. */
    private boolean isTitle(int index) {
        SampleRow row = rows.get(index);
        int filled = row.filled().size();
        SampleRow next = rows.get(index + 1);
        if (grid.width == 1) {
            return DETAIL_COMMENT.matcher(row.cells().get(0)).lookingAt()
                    || (row.isApartFrom(next) && evidence.isNames(row) && evidence.isNames(next));
        }
        if (row.width() == 1 || (isComment(row) && !grid.fits(row))) {
            return !row.kind(0).isValue() && row.tidy();
        }
        if (evidence.valueColumns() > 0 || Boolean.FALSE.equals(options.header())) {
            return row.extent() == 1 && !row.kind(0).isValue() && row.isApartFrom(next);
        }
        boolean setOff = IntStream.range(index, Math.min(index + MOST_DETAIL_ROWS, rows.size() - 1))
                .takeWhile(above ->
                        !grid.fits(rows.get(above)) || rows.get(above).filled().size() * 2 <= grid.extent)
                .anyMatch(above -> rows.get(above).isApartFrom(rows.get(above + 1)));
        return setOff
                || (filled == 1
                        && grid.extent > 2
                        && row.kind(0) != CellKind.BLANK
                        && options.columns().isEmpty());
    }

    private boolean isHeader(SampleRow row) {
        Set<String> given =
                options.columns().stream().map(ColumnNames::matchKey).collect(Collectors.toSet());
        long named = row.filled().stream()
                .map(ColumnNames::matchKey)
                .filter(given::contains)
                .count();
        if (named * 2 > row.filled().size()) {
            return true;
        }
        if (!grid.fits(row)) {
            return row.kinds().stream().noneMatch(CellKind::isValue)
                    && (given.isEmpty() || named > 0 || evidence.valueColumns() > 0);
        }
        return given.isEmpty() ? !evidence.isValues(row) : evidence.isNames(row);
    }

    private static boolean isComment(SampleRow row) {
        return row.cells().get(0).startsWith("#");
    }
}
