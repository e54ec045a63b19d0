package io.lakesmith.formats;

import java.io.Serializable;

/**
 * What reading a split found. A guessed {@code start} was right exactly when it equals the {@code next} of the split
 * before; otherwise the caller discards the output and reads the split again from that offset.
 *
 * @param next where the first record that does not belong to this split starts
 * @param records the reader's own count of records, good and bad
 * @param skippedLines lines that hold no record: titles, blank lines, repeated headers
 */
public record SplitResult(long start, long next, long records, long skippedLines) implements Serializable {}
