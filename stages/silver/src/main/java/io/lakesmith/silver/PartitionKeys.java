package io.lakesmith.silver;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.Json;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.spec.TableLayout;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** A partition's key is the JSON list of its columns' values, where empty text is null. */
final class PartitionKeys {
    private PartitionKeys() {}

    static String of(List<String> values) {
        return Json.text(values);
    }

    static String of(List<String> columns, DataFile file) {
        return of(columns.stream()
                .map(column -> file.partition().getOrDefault(column, ""))
                .toList());
    }

    static List<String> values(String key) {
        return List.of(Json.parse(key.getBytes(UTF_8), String[].class));
    }

    /** As results show it: 2024-03, or 2024-03/region=East. */
    static String label(String key, TableLayout layout) {
        Iterator<String> values = values(key).stream()
                .map(value -> value.isEmpty() ? "null" : value)
                .iterator();
        List<String> parts = new ArrayList<>();
        if (layout.partition() != null) {
            parts.add(values.next());
        }
        layout.partitionBy().forEach(column -> parts.add(column + "=" + values.next()));
        return String.join("/", parts);
    }
}
