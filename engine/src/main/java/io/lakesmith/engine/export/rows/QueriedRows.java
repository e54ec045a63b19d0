package io.lakesmith.engine.export.rows;

import static java.util.Objects.requireNonNull;

import io.lakesmith.cli.text.Cells;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.io.api.Binary;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Rows that only Spark can read: those with nested values, of a view, or in another tool's files. */
record QueriedRows(Iterator<Row> rows, List<Field> fields) implements RowReader {
    @Override
    public boolean next(@Nullable Object[] values) {
        if (!rows.hasNext()) {
            return false;
        }
        Row row = rows.next();
        for (int index = 0; index < values.length; index++) {
            values[index] = row.isNullAt(index) ? null : convert(row.get(index), fields.get(index));
        }
        return true;
    }

    private static Object convert(Object value, Field field) {
        return switch (field.kind()) {
            case BOOLEAN, DECIMAL -> value;
            case SHORT, INT, LONG -> Long.valueOf(((Number) value).longValue());
            case FLOAT, DOUBLE -> Double.valueOf(((Number) value).doubleValue());
            case TEXT, JSON -> Binary.fromString(requireNonNull(Cells.text(value)));
            case BINARY -> Binary.fromConstantByteArray((byte[]) value);
            case DATE -> Long.valueOf(((LocalDate) value).toEpochDay());
            case INSTANT -> micros((Instant) value);
        };
    }

    private static Long micros(Instant time) {
        return time.getEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }

    @Override
    public void close() {}
}
