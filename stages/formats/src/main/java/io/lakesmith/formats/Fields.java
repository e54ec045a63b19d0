package io.lakesmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The cells of one record as slices of valid UTF-8. It is reused, so its content holds only until the next record. */
public final class Fields {
    private static final byte[] NONE = new byte[0];

    private byte[][] arrays = new byte[32][];
    private int[] offsets = new int[32];
    private int[] lengths = new int[32];
    private int size;

    public void clear() {
        size = 0;
    }

    public void add(byte[] array, int offset, int length) {
        if (size == offsets.length) {
            arrays = Arrays.copyOf(arrays, size * 2);
            offsets = Arrays.copyOf(offsets, size * 2);
            lengths = Arrays.copyOf(lengths, size * 2);
        }
        arrays[size] = array;
        offsets[size] = offset;
        lengths[size++] = length;
    }

    public void add(@Nullable String text) {
        byte[] bytes = text == null ? NONE : text.getBytes(UTF_8);
        add(bytes, 0, text == null ? -1 : bytes.length);
    }

    /** Drops the cells after the first {@code count}. */
    public void truncate(int count) {
        size = Math.min(size, count);
    }

    public int size() {
        return size;
    }

    /** Whether the record has no value here. An empty cell is not null. */
    public boolean isNull(int index) {
        return index >= size || lengths[index] < 0;
    }

    public byte[] array(int index) {
        return arrays[index];
    }

    public int offset(int index) {
        return offsets[index];
    }

    public int length(int index) {
        return lengths[index];
    }

    public @Nullable String text(int index) {
        return isNull(index) ? null : new String(arrays[index], offsets[index], lengths[index], UTF_8);
    }
}
