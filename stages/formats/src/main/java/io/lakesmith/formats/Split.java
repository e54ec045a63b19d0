package io.lakesmith.formats;

import java.io.Serializable;

/**
 * The records of a file that start at a byte in {@code [from, to)}.
 *
 * @param lineBreaksBefore the sum of {@link BlockScan#lineBreaks} over the bytes before {@code from}
 * @param start where the first record at or after {@code from} starts, or {@link #GUESS}. It may lie beyond {@code to}
 */
public record Split(long from, long to, long lineBreaksBefore, long start) implements Serializable {
    public static final long GUESS = -1;

    public static Split whole(long size) {
        return new Split(0, size, 0, 0);
    }

    public Split startingAt(long knownStart) {
        return new Split(from, to, lineBreaksBefore, knownStart);
    }
}
