package io.lakesmith.lake.parquet;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing buffer with the encodings of a Parquet page. */
final class PageBytes {
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int SHORTEST_RUN = 16;

    private byte[] array = new byte[256];
    private int size;

    byte[] array() {
        return array;
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    /** Appends room for {@code length} bytes and returns where it starts. It may replace the array. */
    int extend(int length) {
        if (array.length - size < length) {
            array = Arrays.copyOf(array, Math.max(Math.addExact(size, length), array.length * 2));
        }
        size += length;
        return size - length;
    }

    void setInt(int position, int value) {
        INT.set(array, position, value);
    }

    void addInt(int value) {
        setInt(extend(Integer.BYTES), value);
    }

    void addLong(long value) {
        int position = extend(Long.BYTES);
        LONG.set(array, position, value);
    }

    void addByte(int value) {
        int position = extend(1);
        array[position] = (byte) value;
    }

    void add(byte[] bytes, int offset, int length) {
        int position = extend(length);
        System.arraycopy(bytes, offset, array, position, length);
    }

    /** Parquet's hybrid of run-length encoding and bit packing. */
    void addHybrid(int[] values, int count, int bitWidth) {
        int packedFrom = 0;
        int position = 0;
        while (position < count) {
            int runEnd = position + 1;
            while (runEnd < count && values[runEnd] == values[position]) {
                runEnd++;
            }
            if (runEnd - position < SHORTEST_RUN) {
                position += 8;
                continue;
            }
            addPackedRun(values, packedFrom, position, bitWidth);
            addVarInt((runEnd - position) << 1);
            for (int shift = 0; shift < bitWidth; shift += 8) {
                addByte(values[position] >>> shift);
            }
            position = runEnd;
            packedFrom = runEnd;
        }
        addPackedRun(values, packedFrom, count, bitWidth);
    }

    private void addPackedRun(int[] values, int from, int to, int bitWidth) {
        if (from < to) {
            addVarInt((((to - from + 7) / 8) << 1) | 1);
            addPacked(values, from, to, bitWidth);
        }
    }

    /** Packs the values, padded with zeros to a multiple of eight. */
    void addPacked(int[] values, int from, int to, int bitWidth) {
        int position = extend((to - from + 7) / 8 * bitWidth);
        long bits = 0;
        int filled = 0;
        for (int index = from; index < to; index++) {
            bits |= (long) values[index] << filled;
            filled += bitWidth;
            if (filled >= Integer.SIZE) {
                setInt(position, (int) bits);
                position += Integer.BYTES;
                bits >>>= Integer.SIZE;
                filled -= Integer.SIZE;
            }
        }
        for (; position < size; bits >>>= 8) {
            array[position++] = (byte) bits;
        }
    }

    private void addVarInt(int value) {
        int rest = value;
        for (; rest >= 0x80; rest >>>= 7) {
            addByte(rest | 0x80);
        }
        addByte(rest);
    }
}
