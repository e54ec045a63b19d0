package io.lakesmith.lake.parquet;

import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.io.api.Binary;
import org.apache.spark.unsafe.Platform;

/** A chunk of UTF-8 text. Values are addressed as Spark addresses them, so that none is copied to be looked up. */
final class TextChunk extends ColumnChunk {
    /** The entries, each with its length before it, which is Parquet's plain encoding. */
    private final PageBytes arena = new PageBytes();

    private int[] starts = new int[64];

    TextChunk(ColumnDescriptor descriptor) {
        super(descriptor);
    }

    void add(Object base, long offset, int length) {
        if (!dictionary) {
            append(base, offset, length);
            return;
        }
        long key = length < Long.BYTES ? exactKey(base, offset, length) : hashKey(base, offset, length);
        int slot = firstSlot(key);
        for (; slots[slot + 1] != 0; slot = nextSlot(slot)) {
            int entry = (int) slots[slot + 1] - 1;
            if (slots[slot] == key && (length < Long.BYTES || holds(entry, base, offset, length))) {
                addRow(entry);
                return;
            }
        }
        append(base, offset, length);
        remember(slot, key);
    }

    /** Up to seven bytes and their number fit in a key that is never negative. */
    private static long exactKey(Object base, long offset, int length) {
        long key = length;
        for (int index = 0; index < length; index++) {
            key = key << 8 | (Platform.getByte(base, offset + index) & 0xFF);
        }
        return key;
    }

    private static long hashKey(Object base, long offset, int length) {
        long hash = length;
        int last = length - Long.BYTES;
        for (int index = 0; index < last; index += Long.BYTES) {
            hash = Long.rotateLeft((hash ^ Platform.getLong(base, offset + index)) * MIX, 29);
        }
        hash = (hash ^ Platform.getLong(base, offset + last)) * MIX;
        return (hash ^ hash >>> 32) | Long.MIN_VALUE;
    }

    private boolean holds(int entry, Object base, long offset, int length) {
        if (length(entry) != length) {
            return false;
        }
        byte[] stored = arena.array();
        long at = (long) Platform.BYTE_ARRAY_OFFSET + start(entry);
        int last = length - Long.BYTES;
        long difference = Platform.getLong(stored, at + last) ^ Platform.getLong(base, offset + last);
        for (int index = 0; index < last; index += Long.BYTES) {
            difference |= Platform.getLong(stored, at + index) ^ Platform.getLong(base, offset + index);
        }
        return difference == 0;
    }

    private void append(Object base, long offset, int length) {
        arena.addInt(length);
        long position = arena.extend(length);
        Platform.copyMemory(base, offset, arena.array(), Platform.BYTE_ARRAY_OFFSET + position, length);
        addRow(entries++);
        if (entries == starts.length) {
            starts = Arrays.copyOf(starts, entries * 2);
        }
        starts[entries] = arena.size();
    }

    private int start(int entry) {
        return starts[entry] + Integer.BYTES;
    }

    private int length(int entry) {
        return starts[entry + 1] - start(entry);
    }

    @Override
    boolean allowsDictionary() {
        return true;
    }

    @Override
    long entryBytes() {
        return arena.size();
    }

    @Override
    void addPlain(int[] entryNumbers, int count, PageBytes page) {
        for (int index = 0; index < count; index++) {
            int entry = entryNumbers[index];
            page.add(arena.array(), starts[entry], starts[entry + 1] - starts[entry]);
        }
    }

    @Override
    void widen(Statistics<?> statistics, int[] entryNumbers, int count) {
        if (count == 0) {
            return;
        }
        int least = entryNumbers[0];
        int greatest = least;
        for (int index = 1; index < count; index++) {
            int entry = entryNumbers[index];
            if (compare(entry, greatest) > 0) {
                greatest = entry;
            } else if (compare(entry, least) < 0) {
                least = entry;
            }
        }
        statistics.updateStats(Binary.fromReusedByteArray(arena.array(), start(least), length(least)));
        statistics.updateStats(Binary.fromReusedByteArray(arena.array(), start(greatest), length(greatest)));
    }

    private int compare(int left, int right) {
        return Arrays.compareUnsigned(arena.array(), start(left), starts[left + 1], arena.array(), start(right), starts[right + 1]);
    }

    @Override
    void clearEntries() {
        arena.clear();
    }
}
