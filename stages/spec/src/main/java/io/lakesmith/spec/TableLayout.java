package io.lakesmith.spec;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a table's rows are arranged in files. It never changes the rows.
 *
 * @param compression snappy, zstd, gzip or none
 */
public record TableLayout(
        @Nullable DatePartition partition,
        List<String> partitionBy,
        List<String> orderBy,
        List<String> zorderBy,
        @Nullable Buckets buckets,
        String compression)
        implements Serializable {
    public static final TableLayout PLAIN = new TableLayout(null, List.of(), List.of(), List.of(), null, "snappy");

    /** The same layout, sorted by its partition date if it names no other order. */
    public TableLayout inDateOrder() {
        return partition == null || !orderBy.isEmpty()
                ? this
                : new TableLayout(partition, partitionBy, List.of(partition.date()), zorderBy, buckets, compression);
    }

    /** Rows with the same hash of the columns {@code by} share a file. */
    public record Buckets(List<String> by, int count) implements Serializable {}
}
