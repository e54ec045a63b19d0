package io.lakesmith.cli.tune;

import io.lakesmith.cli.init.YamlText;
import io.lakesmith.spec.TableLayout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** One way to store the table. */
record Candidate(Kind kind, TableLayout layout) {
    enum Kind {
        CURRENT,
        PLAIN,
        SORTED,
        BUCKETED,
        PARTITIONED,
        ZORDERED,
        COMPRESSION,
        /** Only for reference: no pipeline can declare it. */
        CSV;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    String name() {
        List<String> lines = yaml();
        String keys = lines.isEmpty() ? "plain Parquet" : String.join(", ", lines);
        return kind == Kind.CSV ? "raw CSV" : kind == Kind.CURRENT ? "current (" + keys + ")" : keys;
    }

    /** The lines that declare the layout, besides the date partition, which every candidate shares. */
    List<String> yaml() {
        return keys().entrySet().stream()
                .map(key -> key.getKey() + ": " + key.getValue())
                .toList();
    }

    /** The keys of another layout that have to go, or to change, to give this one. */
    List<String> replaces(Candidate other) {
        return other.keys().entrySet().stream()
                .filter(key -> !key.getValue().equals(keys().get(key.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The lines to add to another layout, once the keys that this one {@link #replaces} are gone. */
    List<String> additionsTo(Candidate other) {
        return yaml().stream().filter(line -> !other.yaml().contains(line)).toList();
    }

    private Map<String, String> keys() {
        Map<String, String> keys = new LinkedHashMap<>();
        putList(keys, "partition_by", layout.partitionBy());
        putList(keys, "order_by", layout.orderBy());
        putList(keys, "zorder_by", layout.zorderBy());
        TableLayout.Buckets buckets = layout.buckets();
        if (buckets != null) {
            keys.put("buckets", "{by: " + YamlText.list(buckets.by()) + ", count: " + buckets.count() + "}");
        }
        if (!layout.compression().equals(TableLayout.PLAIN.compression())) {
            keys.put("compression", layout.compression());
        }
        return keys;
    }

    private static void putList(Map<String, String> keys, String key, List<String> columns) {
        if (!columns.isEmpty()) {
            keys.put(key, YamlText.list(columns));
        }
    }
}
