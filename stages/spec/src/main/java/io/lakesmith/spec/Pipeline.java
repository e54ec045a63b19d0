package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A validated pipeline. Its maps keep the order of the definition.
 *
 * @param vars each a Long, BigDecimal, Boolean or String, with overrides applied
 * @param publishesTogether whether no silver or gold table changes unless all of them pass
 */
public record Pipeline(
        String name,
        @Nullable String description,
        @Nullable String raw,
        @Nullable String schedule,
        @Nullable String catalog,
        Map<String, String> spark,
        Map<String, Object> vars,
        Map<String, Source> sources,
        Map<String, SilverTable> silver,
        Map<String, GoldTable> gold,
        boolean publishesTogether,
        @Internal Transfers transfers) {
    /** A pipeline with no extracts and no exports. */
    public Pipeline(
            String name,
            @Nullable String description,
            @Nullable String raw,
            @Nullable String schedule,
            @Nullable String catalog,
            Map<String, String> spark,
            Map<String, Object> vars,
            Map<String, Source> sources,
            Map<String, SilverTable> silver,
            Map<String, GoldTable> gold,
            boolean publishesTogether) {
        this(
                name,
                description,
                raw,
                schedule,
                catalog,
                spark,
                vars,
                sources,
                silver,
                gold,
                publishesTogether,
                Transfers.NONE);
    }

    /** A pipeline that publishes each table by itself. */
    public Pipeline(
            String name,
            @Nullable String description,
            @Nullable String raw,
            @Nullable String schedule,
            @Nullable String catalog,
            Map<String, String> spark,
            Map<String, Object> vars,
            Map<String, Source> sources,
            Map<String, SilverTable> silver,
            Map<String, GoldTable> gold) {
        this(name, description, raw, schedule, catalog, spark, vars, sources, silver, gold, false);
    }

    /** The same tables with other Spark settings and transfers. */
    @Internal
    public Pipeline with(Map<String, String> spark, Transfers transfers) {
        return new Pipeline(
                name,
                description,
                raw,
                schedule,
                catalog,
                spark,
                vars,
                sources,
                silver,
                gold,
                publishesTogether,
                transfers);
    }

    /** The key of each silver and gold table, by a name such as silver.orders. It is empty where there is none. */
    @Internal
    public Map<String, List<String>> keys() {
        Map<String, List<String>> keys = new LinkedHashMap<>();
        for (SilverTable table : silver.values()) {
            keys.put("silver." + table.name(), table.key());
            table.historyName().ifPresent(history -> keys.put("silver." + history, List.of()));
        }
        for (GoldTable table : gold.values()) {
            GoldTable.Model model = table.model();
            keys.put("gold." + table.name(), model == null ? List.of() : model.key());
            if (model != null) {
                keys.put("gold." + table.metricsName(), List.of());
            }
        }
        return keys;
    }
}
