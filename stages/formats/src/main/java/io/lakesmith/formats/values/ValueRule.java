package io.lakesmith.formats.values;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the text of a cell becomes a value.
 *
 * @param decimal "." or ",", or null to decide it for each file
 * @param nulls the spellings of null, or null for the type's defaults
 */
public record ValueRule(
        ValueType type,
        @Nullable DateOrder order,
        List<String> formats,
        @Nullable String decimal,
        boolean round,
        @Nullable List<String> nulls,
        @Nullable TextCase textCase)
        implements Serializable {
    public enum DateOrder {
        MDY,
        DMY
    }

    public enum TextCase {
        UPPER,
        LOWER
    }

    public static ValueRule of(ValueType type) {
        return new ValueRule(type, null, List.of(), null, false, null, null);
    }
}
