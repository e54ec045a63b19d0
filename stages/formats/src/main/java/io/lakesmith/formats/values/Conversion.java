package io.lakesmith.formats.values;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Converts trimmed cells to one type, and leaves the result in its fields so that nothing is allocated. */
abstract sealed class Conversion permits TextConversion, NumberConversion, BooleanConversion, TimeConversion {
    long whole;
    double real;

    /** A decimal that may not fit {@link #whole}; null when that holds the value. */
    @Nullable
    BigDecimal wide;

    byte[] textArray = new byte[0];
    int textOffset;
    int textLength;
    String cause = "";

    /** Whether the bytes in {@code [from, to)}, never empty, are a value. If not, {@link #cause} says why. */
    abstract boolean convert(byte[] utf8, int from, int to, long line);

    final boolean accept(long value) {
        whole = value;
        return true;
    }

    final boolean reject(String why) {
        cause = why;
        return false;
    }
}
