package io.lakesmith.formats;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches eight bytes at a time in a long. A mask has the top bit set in each byte that matches. */
final class EightBytes {
    static final long TOP_BITS = 0x8080808080808080L;
    static final long LINE_FEEDS = repeated('\n');
    static final long CARRIAGE_RETURNS = repeated('\r');

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private EightBytes() {}

    static long at(byte[] bytes, int index) {
        return (long) LONGS.get(bytes, index);
    }

    static long repeated(int oneByte) {
        return (oneByte & 0xffL) * 0x0101010101010101L;
    }

    static long matches(long word, long repeatedByte) {
        long difference = word ^ repeatedByte;
        return ~(((difference & ~TOP_BITS) + ~TOP_BITS) | difference) & TOP_BITS;
    }

    /** The place, from 0 to 7, of the first match in a mask. */
    static int first(long mask) {
        return Long.numberOfTrailingZeros(mask) >>> 3;
    }
}
