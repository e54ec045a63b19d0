package io.lakesmith.formats.parquet;

import io.lakesmith.formats.typed.Spelling;
import io.lakesmith.formats.typed.WritersCalendar;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** A Parquet value as text that reads back to the same value. */
final class PrimitiveText {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    private final WritersCalendar calendar;
    private final boolean extracted;

    /** @param extracted whether the file has an {@link ExtractFooter} */
    PrimitiveText(WritersCalendar calendar, boolean extracted) {
        this.calendar = calendar;
        this.extracted = extracted;
    }

    /** The value at this index of a field that may be repeated. */
    String of(Group group, int field, int index) {
        PrimitiveType type = group.getType().getType(field).asPrimitiveType();
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN -> String.valueOf(group.getBoolean(field, index));
            case INT32 -> {
                int value = group.getInteger(field, index);
                yield whole(isUnsigned(meaning) ? Integer.toUnsignedLong(value) : value, meaning);
            }
            case INT64 -> whole(group.getLong(field, index), meaning);
            case INT96 -> calendar.int96(int96(group.getInt96(field, index))).toString();
            case FLOAT -> Spelling.ofFloat(group.getFloat(field, index));
            case DOUBLE -> Spelling.ofDouble(group.getDouble(field, index));
            case BINARY, FIXED_LEN_BYTE_ARRAY ->
                isFloat16(type)
                        ? float16(group.getBinary(field, index))
                        : bytes(group.getBinary(field, index), meaning);
        };
    }

    /** Whether JSON writes the field's values without quotes. */
    static boolean isBare(PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        return switch (type.getPrimitiveTypeName()) {
            case BOOLEAN, FLOAT, DOUBLE -> true;
            case INT32, INT64 ->
                meaning == null
                        || meaning instanceof IntLogicalTypeAnnotation
                        || meaning instanceof DecimalLogicalTypeAnnotation;
            case INT96, BINARY, FIXED_LEN_BYTE_ARRAY ->
                meaning instanceof DecimalLogicalTypeAnnotation || isFloat16(type);
        };
    }

    private static boolean isFloat16(PrimitiveType type) {
        return type.getId() != null && type.getId().intValue() == Footer.FLOAT16;
    }

    /** A sign, 5 bits of exponent and 10 of fraction. The text is the exact value. */
    private static String float16(Binary value) {
        int bits = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort();
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        float size =
                switch (exponent) {
                    case 0 -> Math.scalb((float) fraction, -24);
                    case 0x1f -> fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
                    default -> Math.scalb((float) (0x400 | fraction), exponent - 25);
                };
        return Spelling.ofDouble(bits < 0 ? -size : size);
    }

    private static boolean isUnsigned(@Nullable LogicalTypeAnnotation meaning) {
        return meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
    }

    private String whole(long value, @Nullable LogicalTypeAnnotation meaning) {
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return scaled(BigInteger.valueOf(value), decimal);
        }
        if (extracted && isInfinite(value, meaning)) {
            return value < 0 ? "-infinity" : "infinity";
        }
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return calendar.date(value).toString();
        }
        if (meaning instanceof TimeLogicalTypeAnnotation time) {
            return Spelling.time(Duration.of(value, unit(time.getUnit())));
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
            Instant stored = Instant.EPOCH.plus(value, unit(timestamp.getUnit()));
            return Spelling.timestamp(
                    calendar.timestamp(stored, timestamp.isAdjustedToUTC()), timestamp.isAdjustedToUTC());
        }
        return isUnsigned(meaning) ? Long.toUnsignedString(value) : Long.toString(value);
    }

    private static boolean isInfinite(long value, @Nullable LogicalTypeAnnotation meaning) {
        return meaning instanceof DateLogicalTypeAnnotation
                ? Math.abs(value) == ExtractFooter.INFINITE_DATE
                : meaning instanceof TimestampLogicalTypeAnnotation
                        && Math.abs(value) == ExtractFooter.INFINITE_TIMESTAMP;
    }

    private static ChronoUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> ChronoUnit.MILLIS;
            case MICROS -> ChronoUnit.MICROS;
            case NANOS -> ChronoUnit.NANOS;
        };
    }

    private static String scaled(BigInteger unscaled, DecimalLogicalTypeAnnotation decimal) {
        return Spelling.decimal(new BigDecimal(unscaled, decimal.getScale()));
    }

    private static Instant int96(Binary value) {
        ByteBuffer parts = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanoOfDay = parts.getLong();
        return Instant.ofEpochSecond((parts.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanoOfDay);
    }

    private String bytes(Binary value, @Nullable LogicalTypeAnnotation meaning) {
        ByteBuffer buffer = value.toByteBuffer();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return scaled(new BigInteger(value.getBytes()), decimal);
        }
        if (meaning instanceof UUIDLogicalTypeAnnotation) {
            return Spelling.uuid(buffer);
        }
        if (extracted && meaning == null) {
            return Spelling.hex(value.getBytesUnsafe());
        }
        // Older writers mark no string as such, so the bytes decide.
        return meaning instanceof IntervalLogicalTypeAnnotation ? Spelling.interval(buffer) : Spelling.bytes(buffer);
    }
}
