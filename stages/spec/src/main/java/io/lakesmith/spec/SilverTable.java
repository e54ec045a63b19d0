package io.lakesmith.spec;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A typed, checked and deduplicated table.
 *
 * @param maxNullFraction rows with a greater share of null input columns are rejected; 1 rejects none
 * @param maxRejected the share of any one file's records that may be rejected, from 0 to 1
 */
public record SilverTable(
        String name,
        String source,
        List<SilverColumn> columns,
        List<String> key,
        @Nullable String latestBy,
        TableLayout layout,
        double maxNullFraction,
        Map<String, Sql> checks,
        double maxRejected,
        boolean cache,
        Location location)
        implements Serializable {
    public static final double DEFAULT_MAX_REJECTED = 0.5;

    public List<SilverColumn.Input> inputs() {
        return columnsOf(SilverColumn.Input.class);
    }

    public List<SilverColumn.Derived> derived() {
        return columnsOf(SilverColumn.Derived.class);
    }

    private <T> List<T> columnsOf(Class<T> kind) {
        return columns.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
