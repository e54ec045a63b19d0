package io.lakesmith.formats;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches eight bytes at a time in a long. A mask has the top bit set in each byte that matches. */
public final class EightBytes {
    static final long TOP_BITS = 0x8080808080808080L;
    static final long LINE_FEEDS = repeated('\n');
    static final long CARRIAGE_RETURNS = repeated('\r');

    private static final long LOW_BITS = 0x0101010101010101L;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private EightBytes() {}

    public static long repeated(int oneByte) {
        return (oneByte & 0xffL) * LOW_BITS;
    }

    /** The index of the first CR or LF, or else {@code limit}. */
    public static int findLineBreak(byte[] bytes, int from, int limit) {
        return findLineBreakOr(bytes, from, limit, LINE_FEEDS, LINE_FEEDS);
    }

    /** The index of the first CR, LF or one of two {@link #repeated} bytes, or else {@code limit}. */
    public static int findLineBreakOr(byte[] bytes, int from, int limit, long one, long other) {
        int index = from;
        while (limit - index >= Long.BYTES) {
            long word = at(bytes, index);
            long mask = TOP_BITS
                    & (firstZero(word ^ one)
                            | firstZero(word ^ other)
                            | firstZero(word ^ LINE_FEEDS)
                            | firstZero(word ^ CARRIAGE_RETURNS));
            if (mask != 0) {
                return index + (Long.numberOfTrailingZeros(mask) >>> 3);
            }
            index += Long.BYTES;
        }
        for (; index < limit; index++) {
            byte found = bytes[index];
            if (found == '\n' || found == '\r' || found == (byte) one || found == (byte) other) {
                break;
            }
        }
        return index;
    }

    static long at(byte[] bytes, int index) {
        return (long) LONGS.get(bytes, index);
    }

    static long matches(long word, long repeatedByte) {
        long difference = word ^ repeatedByte;
        return ~(((difference & ~TOP_BITS) + ~TOP_BITS) | difference) & TOP_BITS;
    }

    /** Cheaper than {@link #matches}, but right only up to the first zero byte. */
    private static long firstZero(long word) {
        return (word - LOW_BITS) & ~word;
    }
}
