package io.lakesmith.spec;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A validated pipeline. Its maps keep the order of the definition.
 *
 * @param vars each a Long, BigDecimal, Boolean or String, with overrides applied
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
        Map<String, GoldTable> gold) {}
