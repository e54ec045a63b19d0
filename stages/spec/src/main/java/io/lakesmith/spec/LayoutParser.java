package io.lakesmith.spec;

import java.util.List;

/** Reads the layout keys that silver and gold tables share. */
final class LayoutParser {
    private static final List<String> COMPRESSIONS = List.of("snappy", "zstd", "gzip", "none");
    private static final int DEFAULT_BUCKETS = 16;
    private static final int MAX_BUCKETS = 4096;

    private LayoutParser() {}

    /** A key with a mistake counts as not given. */
    static TableLayout parse(YamlMapping table, ColumnReference columns, ColumnReference dates) {
        TableLayout layout = new TableLayout(
                table.read("partition", value -> partition(value, dates)).orElse(null),
                columns.read(table, "partition_by").orElse(List.of()),
                columns.read(table, "order_by").orElse(List.of()),
                columns.read(table, "zorder_by").orElse(List.of()),
                table.read("buckets", value -> buckets(value, columns)).orElse(null),
                table.read("compression", value -> value.oneOf(COMPRESSIONS)).orElse(TableLayout.PLAIN.compression()));
        if (!layout.orderBy().isEmpty() && !layout.zorderBy().isEmpty()) {
            table.mistakes()
                    .note(table.require("zorder_by")
                            .mistake("rows can have only one order. Remove order_by or zorder_by."));
        }
        return layout;
    }

    private static DatePartition partition(YamlValue value, ColumnReference dates) {
        if (value.isScalar()) {
            throw value.mustBe("written as {date: COLUMN, by: month}");
        }
        YamlMapping partition = value.mapping(Keys.PARTITION);
        Part<String> date = partition.readRequired("date", dates::resolve);
        Part<DatePartition.Grain> grain = partition
                .mistakes()
                .attempt(() -> partition
                        .get("by")
                        .map(by -> by.oneOf(DatePartition.Grain.class))
                        .orElse(DatePartition.Grain.MONTH));
        return new DatePartition(date.get(), grain.get());
    }

    private static TableLayout.Buckets buckets(YamlValue value, ColumnReference columns) {
        YamlMapping buckets = value.mapping(Keys.BUCKETS);
        Part<List<String>> by = columns.readRequired(buckets, "by");
        int count = buckets.read("count", number -> number.wholeNumber(1, MAX_BUCKETS))
                .orElse(DEFAULT_BUCKETS);
        return new TableLayout.Buckets(by.get(), count);
    }
}
