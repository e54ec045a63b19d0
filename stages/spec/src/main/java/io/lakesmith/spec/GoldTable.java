package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table of answers.
 *
 * @param sql the query; for a model, the query that gives its input rows
 * @param checks the conditions that keep the table from being published
 * @param allChecks {@code checks} and all others, in the order of the definition
 * @param columnDescriptions by name, of the columns that have one
 * @param incrementalRequired whether it is a mistake if every change rebuilds the whole table
 */
public record GoldTable(
        String name,
        @Nullable String description,
        Sql sql,
        @Nullable Model model,
        TableLayout layout,
        Map<String, Sql> checks,
        @Nullable Chart chart,
        boolean cache,
        Location location,
        @Internal List<Check> allChecks,
        Map<String, String> columnDescriptions,
        boolean incrementalRequired) {
    /** A table whose checks are all conditions that must hold. */
    public GoldTable(
            String name,
            @Nullable String description,
            Sql sql,
            @Nullable Model model,
            TableLayout layout,
            Map<String, Sql> checks,
            @Nullable Chart chart,
            boolean cache,
            Location location) {
        this(
                name,
                description,
                sql,
                model,
                layout,
                checks,
                chart,
                cache,
                location,
                Check.of(checks, Check.OnFail.FAIL),
                Map.of(),
                false);
    }

    /** A bar, line or pie chart of the columns {@code y} over the column {@code x}. */
    public record Chart(
            String type, String x, List<String> y, @Nullable String title) {}

    /**
     * A regression. It gives this table of predictions, and another named by {@link #metricsName}.
     *
     * @param split the share of labelled rows, chosen by hash of the key, that the model is fitted on
     */
    public record Model(
            String kind, String label, List<String> features, List<String> key, double split, double regParam) {}

    /** The same table without these checks, none of which is a condition. */
    GoldTable without(List<Check> leftOut) {
        return new GoldTable(
                name,
                description,
                sql,
                model,
                layout,
                checks,
                chart,
                cache,
                location,
                allChecks.stream().filter(check -> !leftOut.contains(check)).toList(),
                columnDescriptions,
                incrementalRequired);
    }

    public String metricsName() {
        return name + "_metrics";
    }
}
