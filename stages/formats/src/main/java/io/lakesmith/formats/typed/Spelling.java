package io.lakesmith.formats.typed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.core.io.NumberOutput;
import io.lakesmith.base.Internal;
import io.lakesmith.formats.Utf8;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.UUID;

/** Typed values as text that reads back to the same value, alone or inside JSON. */
public final class Spelling {
    private static final int PLAIN_DECIMALS = 20;
    private static final int WIDEST_SCALE = 1_000;

    private Spelling() {}

    public static String ofFloat(float value) {
        return plain(NumberOutput.toString(value, true));
    }

    public static String ofDouble(double value) {
        return plain(NumberOutput.toString(value, true));
    }

    /** Java gives 12345678.0 an exponent, which would surprise in an identifier. */
    private static String plain(String shortest) {
        if (shortest.indexOf('E') < 0) {
            return shortest;
        }
        BigDecimal value = new BigDecimal(shortest).stripTrailingZeros();
        return value.scale() <= PLAIN_DECIMALS && value.precision() - value.scale() <= 15
                ? value.toPlainString()
                : shortest;
    }

    public static String decimal(BigDecimal value) {
        return Math.abs((long) value.scale()) <= WIDEST_SCALE ? value.toPlainString() : value.toString();
    }

    public static String time(Duration sinceMidnight) {
        return sinceMidnight.equals(Duration.ofDays(1))
                ? "24:00:00"
                : DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plus(sinceMidnight));
    }

    /** @param zoned false for what a clock showed, which is stored as if that clock kept UTC */
    public static String timestamp(Instant moment, boolean zoned) {
        String text = moment.toString();
        return zoned ? text : text.substring(0, text.length() - "Z".length());
    }

    public static String uuid(ByteBuffer bytes) {
        return new UUID(bytes.getLong(), bytes.getLong()).toString();
    }

    /** Months, days and milliseconds, in four bytes each. */
    public static String interval(ByteBuffer bytes) {
        bytes.order(ByteOrder.LITTLE_ENDIAN);
        return Period.of(0, bytes.getInt(), bytes.getInt())
                + Duration.ofMillis(Integer.toUnsignedLong(bytes.getInt()))
                        .toString()
                        .substring("P".length());
    }

    /** The text if the bytes are UTF-8, else hexadecimal. */
    public static String bytes(ByteBuffer bytes) {
        if (!bytes.hasArray()) {
            return bytes(ByteBuffer.allocate(bytes.remaining()).put(bytes).flip());
        }
        int from = bytes.arrayOffset() + bytes.position();
        int to = from + bytes.remaining();
        return Utf8.isValid(bytes.array(), from, to)
                ? new String(bytes.array(), from, to - from, UTF_8)
                : "0x" + HexFormat.of().formatHex(bytes.array(), from, to);
    }

    /** Bytes that are known to be no text. */
    @Internal
    public static String hex(byte[] bytes) {
        return "0x" + HexFormat.of().formatHex(bytes);
    }

    /** A number or a boolean in JSON, which has no word for NaN and the infinities. */
    public static String bare(String text) {
        return text.equals("NaN") || text.endsWith("Infinity") ? quoted(text) : text;
    }

    public static String quoted(String text) {
        StringBuilder json = new StringBuilder(text.length() + 2).append('"');
        JsonStringEncoder.getInstance().quoteAsString(text, json);
        return json.append('"').toString();
    }

    /** The JSON of a map's key, as the key of an object. */
    public static String key(String json) {
        return json.startsWith("\"") ? json : quoted(json);
    }
}
