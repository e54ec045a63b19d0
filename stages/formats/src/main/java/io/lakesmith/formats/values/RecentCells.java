package io.lakesmith.formats.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers what a slow reading gave for short cells that were seen lately. */
final class RecentCells<T> {
    private static final int LONGEST_CELL = 48;

    private static final class Entry<T> {
        final byte[] cell;
        final T result;

        Entry(byte[] cell, T result) {
            this.cell = cell;
            this.result = result;
        }

        boolean holds(byte[] utf8, int from, int to) {
            return Arrays.equals(cell, 0, cell.length, utf8, from, to);
        }
    }

    private final Function<String, T> reading;
    private final List<@Nullable Entry<T>> entries;
    private final int shift;

    /** Holds up to {@code 2^bits} cells. The reading receives {@link Spaces#plain} text. */
    RecentCells(int bits, Function<String, T> reading) {
        this.reading = reading;
        this.entries = new ArrayList<>(Collections.nCopies(1 << bits, null));
        this.shift = Long.SIZE - bits;
    }

    T read(byte[] utf8, int from, int to) {
        if (to - from > LONGEST_CELL) {
            return reading.apply(Spaces.plain(utf8, from, to));
        }
        long hash = 0;
        for (int i = from; i < to; i++) {
            hash = Long.rotateLeft(hash, 5) ^ utf8[i];
        }
        // A cell may live in either of two neighbouring slots, so that two frequent cells do not evict each other.
        int slot = (int) ((hash * 0x9E3779B97F4A7C15L) >>> shift);
        Entry<T> first = entries.get(slot);
        if (first != null && first.holds(utf8, from, to)) {
            return first.result;
        }
        Entry<T> second = entries.get(slot ^ 1);
        if (second != null && second.holds(utf8, from, to)) {
            return second.result;
        }
        T result = reading.apply(Spaces.plain(utf8, from, to));
        entries.set(
                first != null && second == null ? slot ^ 1 : slot,
                new Entry<>(Arrays.copyOfRange(utf8, from, to), result));
        return result;
    }
}
