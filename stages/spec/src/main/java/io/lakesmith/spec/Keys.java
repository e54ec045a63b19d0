package io.lakesmith.spec;

import java.util.List;
import java.util.stream.Stream;

/** The keys that each part of pipeline.yaml may hold. A test keeps the JSON Schema equal to these. */
final class Keys {
    private static final List<String> LAYOUT =
            List.of("partition", "partition_by", "order_by", "zorder_by", "buckets", "compression");

    static final List<String> PIPELINE = List.of(
            "name",
            "description",
            "raw",
            "schedule",
            "catalog",
            "publish",
            "spark",
            "vars",
            "sources",
            "silver",
            "gold",
            "exports");
    static final List<String> SOURCE = List.of(
            "description",
            "files",
            "format",
            "encoding",
            "delimiter",
            "quote",
            "escape",
            "header",
            "skip_lines",
            "columns",
            "pattern",
            "sheet",
            "widths",
            "record",
            "omit",
            "non_records",
            "on_bad_file",
            "identical_files",
            "fresh",
            "extract");
    static final List<String> SILVER = withLayout(
            "description",
            "source",
            "parent",
            "each",
            "columns",
            "key",
            "latest_by",
            "delete_when",
            "history",
            "snapshots",
            "max_deleted",
            "accept_deleted",
            "feed",
            "feed_table",
            "max_null_fraction",
            "checks",
            "max_rejected",
            "cache",
            "nulls",
            "decimal",
            "order",
            "timezone",
            "repeated_time");
    static final List<String> COLUMN = List.of(
            "type",
            "from",
            "required",
            "sql",
            "order",
            "formats",
            "decimal",
            "round",
            "nulls",
            "case",
            "timezone",
            "repeated_time",
            "stored",
            "description");
    static final List<String> GOLD =
            withLayout("description", "checks", "chart", "cache", "model", "columns", "incremental");
    static final List<String> GOLD_COLUMN = List.of("description");
    static final List<String> CHECK = List.of("sql", "unique", "references", "columns", "to", "on_fail");
    static final List<String> FRESH = List.of("warn", "fail");
    static final List<String> EXTRACT = List.of("url", "table", "query", "user", "password_env", "cursor", "overlap");
    static final List<String> EXPORT =
            List.of("table", "to", "as", "user", "password_env", "lineage", "format", "delimiter", "bom", "verbatim");
    static final List<String> HISTORY = List.of("track");
    static final List<String> PARTITION = List.of("date", "by");
    static final List<String> BUCKETS = List.of("by", "count");
    static final List<String> CHART = List.of("type", "x", "y", "title");
    static final List<String> MODEL = List.of("kind", "from", "label", "features", "key", "split", "reg_param");

    private Keys() {}

    private static List<String> withLayout(String... keys) {
        return Stream.concat(Stream.of(keys), LAYOUT.stream()).toList();
    }
}
