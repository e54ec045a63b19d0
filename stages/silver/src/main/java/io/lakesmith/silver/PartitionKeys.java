package io.lakesmith.silver;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.Json;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.PartitionValues;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.TableLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Finds a row's partition. A partition's key is the JSON list of its columns' values, where empty text is null. */
final class PartitionKeys {
    private static final long MICROS_PER_DAY = 86_400_000_000L;

    /** @param period null when the table has no date partition or the row has no date */
    record Key(String text, UTF8String utf8, @Nullable UTF8String period) {}

    private final @Nullable DatePartition dates;
    private final int dateIndex;
    private final boolean timestamp;
    private final int[] indexes;
    private final DataType[] types;
    private final Map<List<@Nullable Object>, Key> known = new HashMap<>();
    private final List<@Nullable Object> probe;

    PartitionKeys(TableLayout layout, StructType schema) {
        dates = layout.partition();
        dateIndex = dates == null ? -1 : schema.fieldIndex(dates.date());
        timestamp = dates != null && schema.apply(dateIndex).dataType().equals(DataTypes.TimestampType);
        indexes = layout.partitionBy().stream().mapToInt(schema::fieldIndex).toArray();
        types = Arrays.stream(indexes).mapToObj(index -> schema.apply(index).dataType()).toArray(DataType[]::new);
        probe = new ArrayList<>(Collections.nCopies(indexes.length + 1, null));
    }

    static String of(List<String> columns, DataFile file) {
        return Json.text(columns.stream().map(column -> file.partition().getOrDefault(column, "")).toList());
    }

    static List<String> values(String key) {
        return List.of(Json.parse(key.getBytes(UTF_8), String[].class));
    }

    /** As results show it: 2024-03, or 2024-03/region=East. */
    static String label(String key, TableLayout layout) {
        Iterator<String> values = values(key).stream().map(value -> value.isEmpty() ? "null" : value).iterator();
        List<String> parts = new ArrayList<>();
        if (layout.partition() != null) {
            parts.add(values.next());
        }
        layout.partitionBy().forEach(column -> parts.add(column + "=" + values.next()));
        return String.join("/", parts);
    }

    Key of(InternalRow row) {
        if (dateIndex < 0 || row.isNullAt(dateIndex)) {
            probe.set(0, null);
        } else {
            probe.set(0, timestamp ? (int) Math.floorDiv(row.getLong(dateIndex), MICROS_PER_DAY) : row.getInt(dateIndex));
        }
        for (int index = 0; index < indexes.length; index++) {
            probe.set(index + 1, row.get(indexes[index], types[index]));
        }
        Key key = known.get(probe);
        if (key == null) {
            key = create();
            known.put(new ArrayList<>(probe.stream().map(InternalRow::copyValue).toList()), key);
        }
        return key;
    }

    private Key create() {
        List<String> values = new ArrayList<>();
        UTF8String period = null;
        if (dates != null) {
            String day = PartitionValues.text(probe.get(0), DataTypes.DateType);
            values.add(day.substring(0, Math.min(day.length(), dates.by().nameLength())));
            period = day.isEmpty() ? null : UTF8String.fromString(values.get(0));
        }
        for (int index = 0; index < indexes.length; index++) {
            values.add(PartitionValues.text(probe.get(index + 1), types[index]));
        }
        String text = Json.text(values);
        return new Key(text, UTF8String.fromString(text), period);
    }
}
