package io.lakesmith.engine.extract;

import io.lakesmith.formats.parquet.ExtractFooter;
import io.lakesmith.formats.typed.Spelling;
import io.lakesmith.lake.parquet.RawFileWriter.Kind;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a cursor's value stands. Only positions on one scale compare, and a column of SQLite may hold several scales.
 *
 * @param value of a day or a time, the microseconds since 1970. A time with no zone counts as UTC
 */
record Position(Scale scale, BigDecimal value) {
    static final long DAY_MICROS = 86_400_000_000L;

    private static final int LONGEST_TEXT = 80;
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?(E-?[0-9]{1,3})?");
    private static final Pattern TIME = Pattern.compile(
            "([0-9]{4}-[0-9]{2}-[0-9]{2})(?:[T ]([0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\\.[0-9]{1,9})?)?) ?(Z|[-+][0-9:]+)?)?");

    enum Scale {
        NUMBER,
        DAY,
        TIME
    }

    /** Null for what has no place in an order: null itself, NaN, the infinities, and text that is no number or ISO time. */
    static @Nullable Position of(Row row, int cell, Kind kind) {
        if (row.isNull(cell)) {
            return null;
        }
        long bits = row.number(cell);
        return switch (kind) {
            case INT, LONG -> new Position(Scale.NUMBER, BigDecimal.valueOf(bits));
            case FLOAT -> ofDouble(Float.intBitsToFloat((int) bits));
            case DOUBLE -> ofDouble(Double.longBitsToDouble(bits));
            case DATE -> Math.abs(bits) < Long.MAX_VALUE / DAY_MICROS ? ofMicros(Scale.DAY, bits * DAY_MICROS) : null;
            case TIMESTAMP, LOCAL_TIMESTAMP ->
                Math.abs(bits) == ExtractFooter.INFINITE_TIMESTAMP ? null : ofMicros(Scale.TIME, bits);
            case TEXT -> row.length(cell) > LONGEST_TEXT ? null : parse(row.text(cell));
            case BOOLEAN, BYTES -> null;
        };
    }

    private static @Nullable Position ofDouble(double value) {
        return Double.isFinite(value) ? new Position(Scale.NUMBER, new BigDecimal(value)) : null;
    }

    private static Position ofMicros(Scale scale, long micros) {
        return new Position(scale, BigDecimal.valueOf(micros));
    }

    private static @Nullable Position parse(String text) {
        if (NUMBER.matcher(text).matches()) {
            return new Position(Scale.NUMBER, new BigDecimal(text));
        }
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return null;
        }
        try {
            long midnight = LocalDate.parse(time.group(1)).toEpochDay() * DAY_MICROS;
            if (time.group(2) == null) {
                return ofMicros(Scale.DAY, midnight);
            }
            long offset =
                    time.group(3) == null ? 0 : ZoneOffset.of(time.group(3)).getTotalSeconds();
            return ofMicros(
                    Scale.TIME, midnight + LocalTime.parse(time.group(2)).toNanoOfDay() / 1000 - offset * 1_000_000);
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    /** Of a day or a time. */
    OffsetDateTime utc() {
        return Instant.EPOCH.plus(value.longValue(), ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
    }

    /** Whether every database reads it as it is meant, which a time before the year 1000 is not sure to be. */
    boolean isPortable() {
        return scale == Scale.NUMBER || utc().getYear() >= 1000;
    }

    @Override
    public String toString() {
        return switch (scale) {
            case NUMBER -> value.toPlainString();
            case DAY -> utc().toLocalDate().toString();
            case TIME -> Spelling.timestamp(utc().toInstant(), false);
        };
    }
}
