package io.lakesmith.lake.columns;

import io.lakesmith.base.Internal;
import io.lakesmith.spark.Packer;
import io.lakesmith.spark.Values;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** How the values of one Spark type lie in a {@link CodedColumn}. An instance serves one thread. */
public final class ColumnType {
    /** Whatever fits none of the others, such as an array or a wide decimal, is PACKED as the bytes of a one-field row. */
    public enum Kind {
        TEXT,
        BINARY,
        INT,
        LONG,
        DOUBLE,
        BOOLEAN,
        DECIMAL,
        PACKED
    }

    private final DataType type;
    private final Kind kind;
    private final Packer packer;

    public ColumnType(DataType type) {
        this.type = type;
        this.kind = kindOf(type);
        this.packer = new Packer(type);
    }

    public static Kind kindOf(DataType type) {
        if (type instanceof DecimalType decimal) {
            return decimal.precision() <= Decimal.MAX_LONG_DIGITS() ? Kind.DECIMAL : Kind.PACKED;
        }
        return switch (type.typeName()) {
            case "string" -> Kind.TEXT;
            case "binary" -> Kind.BINARY;
            case "integer", "date" -> Kind.INT;
            case "long", "timestamp" -> Kind.LONG;
            case "double" -> Kind.DOUBLE;
            case "boolean" -> Kind.BOOLEAN;
            default -> Kind.PACKED;
        };
    }

    /** Whether no column is packed. */
    public static boolean isFlat(StructType schema) {
        return Arrays.stream(schema.fields()).noneMatch(field -> kindOf(field.dataType()) == Kind.PACKED);
    }

    /** The schema of a side file, in which packed values stay bytes, so that it can be read as coded columns. */
    public static StructType flattened(StructType schema) {
        return new StructType(Arrays.stream(schema.fields())
                .map(field -> kindOf(field.dataType()) == Kind.PACKED
                        ? DataTypes.createStructField(field.name(), DataTypes.BinaryType, true)
                        : field)
                .toArray(StructField[]::new));
    }

    public CodedColumn newColumn() {
        return kind == Kind.TEXT || kind == Kind.BINARY || kind == Kind.PACKED ? new BytesColumn() : new NumberColumn();
    }

    /** The column's entry for a field of a row. */
    public int entryFor(CodedColumn column, InternalRow row, int field) {
        if (row.isNullAt(field)) {
            return CodedColumn.NULL;
        }
        return switch (kind) {
            case TEXT -> ((BytesColumn) column).entryFor(row.getUTF8String(field));
            case BINARY -> ((BytesColumn) column).entryFor(row.getBinary(field));
            case INT -> ((NumberColumn) column).entryFor(row.getInt(field));
            case LONG -> ((NumberColumn) column).entryFor(row.getLong(field));
            case DOUBLE -> ((NumberColumn) column).entryFor(Double.doubleToLongBits(row.getDouble(field)));
            case BOOLEAN -> ((NumberColumn) column).entryFor(row.getBoolean(field) ? 1 : 0);
            case DECIMAL -> ((NumberColumn) column).entryFor(Values.unscaled(row, field, type));
            case PACKED -> packedEntryFor(column, row.get(field, type));
        };
    }

    public int packedEntryFor(CodedColumn column, Object value) {
        return ((BytesColumn) column).entryFor(packer.pack(value));
    }

    /** An entry as Spark's internal value. */
    public @Nullable Object value(CodedColumn column, int entry) {
        if (entry == CodedColumn.NULL) {
            return null;
        }
        long bits = column instanceof NumberColumn numbers ? numbers.value(entry) : 0;
        return switch (kind) {
            case TEXT -> ((BytesColumn) column).text(entry);
            case BINARY -> ((BytesColumn) column).copyOf(entry);
            case INT -> Integer.valueOf((int) bits);
            case LONG -> Long.valueOf(bits);
            case DOUBLE -> Double.valueOf(Double.longBitsToDouble(bits));
            case BOOLEAN -> Boolean.valueOf(bits != 0);
            case DECIMAL -> Decimal.createUnsafe(bits, ((DecimalType) type).precision(), ((DecimalType) type).scale());
            case PACKED -> packer.unpack(((BytesColumn) column).copyOf(entry));
        };
    }

    /** An entry that is not null, as bytes whose unsigned order is that of the values, unless the kind is PACKED. */
    @Internal
    public byte[] ordered(CodedColumn column, int entry) {
        if (column instanceof BytesColumn bytes) {
            return bytes.copyOf(entry);
        }
        long bits = ((NumberColumn) column).value(entry);
        long flipped = kind == Kind.DOUBLE && bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
        return ByteBuffer.allocate(Long.BYTES).putLong(flipped).array();
    }

    /** For each entry plus one, and for null at 0, a small number in Spark's ascending order that equal values share. */
    int[] ranks(CodedColumn column) {
        int[] ranks = new int[column.entries() + 1];
        if (kind != Kind.DOUBLE && column instanceof NumberColumn numbers) {
            long[] sorted = IntStream.range(0, column.entries())
                    .mapToLong(numbers::value)
                    .sorted()
                    .toArray();
            // A search finds the same place for equal values.
            Arrays.setAll(ranks, entry -> entry == 0 ? 0 : Arrays.binarySearch(sorted, numbers.value(entry - 1)) + 1);
            return ranks;
        }
        Comparator<Integer> order = (left, right) -> compare(column, left, right);
        List<Integer> entries = IntStream.range(CodedColumn.NULL, column.entries())
                .boxed()
                .sorted(order)
                .toList();
        int rank = 0;
        for (int position = 1; position < entries.size(); position++) {
            rank += order.compare(entries.get(position - 1), entries.get(position)) == 0 ? 0 : 1;
            ranks[entries.get(position) + 1] = rank;
        }
        return ranks;
    }

    /** Spark's ascending order, with null first. */
    public int compare(CodedColumn column, int entry, int otherEntry) {
        if (entry == CodedColumn.NULL || otherEntry == CodedColumn.NULL) {
            return Boolean.compare(entry != CodedColumn.NULL, otherEntry != CodedColumn.NULL);
        }
        return switch (kind) {
            case TEXT, BINARY -> ((BytesColumn) column).compare(entry, otherEntry);
            case INT, LONG, BOOLEAN, DECIMAL ->
                Long.compare(((NumberColumn) column).value(entry), ((NumberColumn) column).value(otherEntry));
            case DOUBLE, PACKED -> Values.compare(type, value(column, entry), value(column, otherEntry));
        };
    }
}
