package io.lakesmith.spec;

import java.util.List;

/** Reads the layout keys that silver and gold tables share. */
final class LayoutParser {
    private static final List<String> COMPRESSIONS = List.of("snappy", "zstd", "gzip", "none");
    private static final int DEFAULT_BUCKETS = 16;
    private static final int MAX_BUCKETS = 4096;

    private LayoutParser() {}

    static TableLayout parse(YamlMapping table, ColumnReference columns, ColumnReference dates) {
        TableLayout layout = new TableLayout(
                table.get("partition").map(value -> partition(value, dates)).orElse(null),
                columns.list(table, "partition_by"),
                columns.list(table, "order_by"),
                columns.list(table, "zorder_by"),
                table.get("buckets").map(value -> buckets(value, columns)).orElse(null),
                table.get("compression")
                        .map(value -> value.oneOf(COMPRESSIONS))
                        .orElse(TableLayout.PLAIN.compression()));
        if (!layout.orderBy().isEmpty() && !layout.zorderBy().isEmpty()) {
            throw table.require("zorder_by").mistake("rows can have only one order. Remove order_by or zorder_by.");
        }
        return layout;
    }

    private static DatePartition partition(YamlValue value, ColumnReference dates) {
        if (value.isScalar()) {
            throw value.mustBe("written as {date: COLUMN, by: month}");
        }
        YamlMapping partition = value.mapping(Keys.PARTITION);
        return new DatePartition(
                dates.resolve(partition.require("date")),
                partition
                        .get("by")
                        .map(by -> by.oneOf(DatePartition.Grain.class))
                        .orElse(DatePartition.Grain.MONTH));
    }

    private static TableLayout.Buckets buckets(YamlValue value, ColumnReference columns) {
        YamlMapping buckets = value.mapping(Keys.BUCKETS);
        return new TableLayout.Buckets(
                columns.requiredList(buckets, "by"),
                buckets.get("count")
                        .map(count -> count.wholeNumber(1, MAX_BUCKETS))
                        .orElse(DEFAULT_BUCKETS));
    }
}
