package io.lakesmith.spec;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table of answers.
 *
 * @param sql the query; for a model, the query that gives its input rows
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
        Location location) {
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

    public String metricsName() {
        return name + "_metrics";
    }
}
