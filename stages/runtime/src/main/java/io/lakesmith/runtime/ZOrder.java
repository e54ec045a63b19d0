package io.lakesmith.runtime;

import io.lakesmith.lake.rows.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * A sort key that keeps rows close in several columns at once. It interleaves the bits of each value's rank in a sample,
 * not those of the value, so that skewed columns and text with a common prefix weigh as much as any other. It costs one
 * more pass over the rows. Delta's own Z-order works only inside its OPTIMIZE command, which would be a second commit.
 */
final class ZOrder {
    /** No stored column can have this name, because of the space. */
    static final String KEY = "_z order";

    private static final int RANK_BITS = 14;
    private static final int KEY_BITS = Long.SIZE - 1;
    private static final Set<String> COMPARABLE = Set.of("string", "boolean", "date", "timestamp");

    private ZOrder() {}

    /** The rows with the column {@link #KEY}, or as they are if there is no column to cluster by. */
    static Dataset<Row> keyed(Dataset<Row> rows, List<String> names) {
        if (names.isEmpty()) {
            return rows;
        }
        Column[] columns = names.stream()
                .limit(KEY_BITS)
                .map(name -> comparable(rows.schema().apply(name)))
                .toArray(Column[]::new);
        List<Row> sample = rows.select(columns).orderBy(functions.rand(1)).takeAsList(1 << RANK_BITS);
        Column key = functions.lit(0L);
        for (int index = 0; index < columns.length; index++) {
            int position = index;
            Object[] sorted = sample.stream()
                    .map(row -> row.get(position))
                    .filter(Objects::nonNull)
                    .sorted()
                    .toArray();
            key = key.bitwiseOR(functions
                    .udf(new Bits(sorted, position, columns.length), DataTypes.LongType)
                    .apply(columns[index]));
        }
        return rows.withColumn(KEY, key);
    }

    private static Column comparable(StructField field) {
        Column column = Columns.named(field.name());
        return field.dataType() instanceof NumericType
                        || COMPARABLE.contains(field.dataType().typeName())
                ? column
                : column.cast("string");
    }

    /** One column's share of the key. Nulls come first. */
    private static final class Bits implements UDF1<@Nullable Object, Long> {
        private static final long serialVersionUID = 1L;

        private final Object[] values;
        private final long[] shares;

        Bits(Object[] sorted, int position, int columns) {
            values = Arrays.stream(sorted).distinct().toArray();
            shares = new long[values.length];
            int bits = Math.min(RANK_BITS, KEY_BITS / columns);
            int end = 0;
            for (int index = 0; index < values.length; index++) {
                int start = end;
                while (end < sorted.length && sorted[end].equals(values[index])) {
                    end++;
                }
                // The middle of a run of equal values, so that two values differ in the first bit however rare one is.
                long rank = ((long) (start + end) << bits) / (2L * sorted.length);
                for (int bit = 0; bit < bits; bit++) {
                    shares[index] |= ((rank >> bit) & 1) << (bit * columns + columns - 1 - position);
                }
            }
        }

        @Override
        public Long call(@Nullable Object value) {
            int found = value == null ? -1 : Arrays.binarySearch(values, value);
            int floor = found >= 0 ? found : -found - 2;
            return floor < 0 ? 0 : shares[floor];
        }
    }
}
