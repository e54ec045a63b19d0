package io.lakesmith.formats.text;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells names from values, by comparing a row with the columns below it that hold numbers, dates or codes. */
final class HeaderEvidence {
    private static final Pattern PERIOD =
            Pattern.compile("(19|20)\\d\\d([-/ ]?[QH]?\\d\\d?){0,2}|\\d\\d?[-/.]\\d\\d?[-/.]\\d{2,4}");
    private static final Pattern NO_VALUE =
            Pattern.compile("(?i)#?n/?a|null|nan|none|-?inf(inity)?|\\\\n|[-?.]|#[a-z/0]+[!?]");

    private final Grid grid;
    private final List<SampleRow> body;
    private final int[] valueColumns;
    private final CellKind[] kinds;

    HeaderEvidence(Grid grid) {
        this.grid = grid;
        this.body = grid.rows.stream().filter(grid::fits).skip(1).toList();
        this.kinds = IntStream.range(0, grid.width)
                .mapToObj(column -> SampleRow.usualKind(body, column, 0.5))
                .toArray(CellKind[]::new);
        this.valueColumns = IntStream.range(0, grid.width)
                .filter(column -> kinds[column].isValue())
                .toArray();
    }

    int valueColumns() {
        return valueColumns.length;
    }

    /** Whether one of the rows has names over the values of the rows below. */
    boolean provesHeader() {
        return grid.rows.stream().filter(grid::fits).limit(2).anyMatch(this::isNames);
    }

    /** Whether the row has names where the other rows have values. */
    boolean isNames(SampleRow row) {
        if (isRecordWithBadValue(row)) {
            return false;
        }
        int names = names(row);
        List<String> values = values(row);
        if (names > values.size()) {
            return true;
        }
        return values.size() >= (names > 0 ? 1 : 2)
                && (arePeriodsOverAmounts(row, values) || (names > 0 && isNumbering(values)));
    }

    /** Whether the row is evidently a record. In a table of nothing but text, none is. */
    boolean isValues(SampleRow row) {
        if (body.isEmpty()) {
            List<String> figures = IntStream.range(0, row.width())
                    .filter(cell -> row.kind(cell) == CellKind.FIGURE)
                    .mapToObj(row.cells()::get)
                    .toList();
            return !figures.isEmpty()
                    && !(figures.size() > 1 && figures.stream().allMatch(HeaderEvidence::isPeriod));
        }
        return isRecordWithBadValue(row) || (!values(row).isEmpty() && !isNames(row));
    }

    int names(SampleRow row) {
        return (int) Arrays.stream(valueColumns)
                .filter(column -> row.kind(column) != CellKind.BLANK && !isValue(row, column))
                .filter(column -> !isNoValue(row.cells().get(column)))
                .count();
    }

    /** As in "#REF!,red" above "7,red": no plain word stands over the values, and a text comes again in its column. */
    private boolean isRecordWithBadValue(SampleRow row) {
        if (valueColumns.length == 0 || row.width() < grid.width) {
            return false;
        }
        boolean hasWord = Arrays.stream(valueColumns)
                .mapToObj(row.cells()::get)
                .anyMatch(cell ->
                        !isNoValue(cell) && !cell.isBlank() && cell.chars().noneMatch(Character::isDigit));
        return !hasWord
                && body.stream()
                        .filter(other ->
                                other.line() > row.line() && !other.filled().equals(row.filled()))
                        .anyMatch(other -> sharesText(row, other));
    }

    private boolean sharesText(SampleRow row, SampleRow other) {
        return IntStream.range(0, Math.min(grid.width, other.width()))
                .filter(column -> !kinds[column].isValue() && row.kind(column) == CellKind.TEXT)
                .anyMatch(column -> row.cells()
                        .get(column)
                        .strip()
                        .equals(other.cells().get(column).strip()));
    }

    private static boolean isNoValue(String cell) {
        return NO_VALUE.matcher(cell.strip()).matches();
    }

    private List<String> values(SampleRow row) {
        return Arrays.stream(valueColumns)
                .filter(column -> isValue(row, column))
                .mapToObj(column -> row.cells().get(column).strip())
                .toList();
    }

    private boolean isValue(SampleRow row, int column) {
        return row.kind(column) == CellKind.FIGURE || row.kind(column) == kinds[column];
    }

    /** As in "country,2019,2020". */
    private boolean arePeriodsOverAmounts(SampleRow row, List<String> values) {
        return values.stream().allMatch(HeaderEvidence::isPeriod)
                && new HashSet<>(values).size() == values.size()
                && Arrays.stream(valueColumns)
                        .filter(column -> isValue(row, column))
                        .allMatch(column -> !holdsPeriods(column));
    }

    private boolean holdsPeriods(int column) {
        long periods = body.stream()
                .filter(row -> column < row.width() && isPeriod(row.cells().get(column)))
                .count();
        return periods * 2 >= body.size();
    }

    private static boolean isPeriod(String cell) {
        return PERIOD.matcher(cell.strip()).matches();
    }

    /** As in "id,1,2,3". */
    private static boolean isNumbering(List<String> values) {
        int first = values.get(0).equals("0") ? 0 : 1;
        return values.size() > 1
                && IntStream.range(0, values.size()).allMatch(i -> values.get(i).equals(Integer.toString(first + i)));
    }
}
