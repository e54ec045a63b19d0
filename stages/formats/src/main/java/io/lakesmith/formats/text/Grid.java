package io.lakesmith.formats.text;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A sample as one dialect reads it, and how much like a table that is. */
final class Grid {
    final Dialect dialect;
    final List<SampleRow> rows;

    /** The usual number of cells in a row, and how many of those are ever filled. */
    final int width;

    final int extent;

    Grid(Dialect dialect, List<SampleRow> rows) {
        this.dialect = dialect;
        this.rows = rows;
        this.width = usualWidth(rows);
        this.extent = rows.stream()
                .filter(row -> row.width() == width)
                .mapToInt(SampleRow::extent)
                .max()
                .orElse(0);
    }

    /** Weighs rows by their cells, so that a short table outweighs a long list of details above it. */
    private static int usualWidth(List<SampleRow> rows) {
        Map<Integer, Integer> weights = new LinkedHashMap<>();
        for (SampleRow row : rows) {
            if (row.width() > 1) {
                weights.merge(row.width(), 0, (weight, unused) -> weight + row.width());
            }
        }
        return weights.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(1);
    }

    /** Whether the row has the usual width, give or take separators at its end. */
    boolean fits(SampleRow row) {
        return row.width() == width
                || (row.width() >= extent && row.width() > 1 && row.extent() <= width && row.extent() >= extent);
    }

    /** The share of rows that fit, from the first that does. */
    double regularity() {
        List<SampleRow> table = rows.stream().dropWhile(row -> !fits(row)).toList();
        return table.stream().filter(row -> fits(row) && !row.damaged()).count() / Math.max(1.0, table.size());
    }

    double share(Predicate<SampleRow> test) {
        return rows.stream().filter(test).count() / Math.max(1.0, rows.size());
    }

    /** Higher for a better reading of the same sample. The first row weighs most, since it is usually the header. */
    double score() {
        if (rows.isEmpty()) {
            return 0;
        }
        SampleRow first = rows.get(0);
        double regular = share(row -> fits(row) && !row.damaged());
        double tidy = share(row -> fits(row) && row.tidy());
        return regular + 0.6 * tidy + (fits(first) ? 0.25 : first.tidy() ? 0 : -0.5);
    }
}
