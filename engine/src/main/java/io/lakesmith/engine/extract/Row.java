package io.lakesmith.engine.extract;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.lake.parquet.RawFileWriter;
import io.lakesmith.spark.Memory;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row's cells, each a number or a slice of bytes as its column's kind says. It is reused for every row. */
final class Row {
    private static final int NULL = -1;
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private final boolean[] holdsBytes;
    private final long[] numbers;
    private final byte[][] arrays;
    private final int[] offsets;
    private final int[] lengths;

    interface Sink {
        void accept(Row row) throws IOException;
    }

    Row(List<Column> columns) {
        holdsBytes = new boolean[columns.size()];
        for (int cell = 0; cell < holdsBytes.length; cell++) {
            holdsBytes[cell] = columns.get(cell).kind().holdsBytes();
        }
        numbers = new long[columns.size()];
        arrays = new byte[columns.size()][];
        offsets = new int[columns.size()];
        lengths = new int[columns.size()];
    }

    void setNull(int cell) {
        lengths[cell] = NULL;
    }

    void setNumber(int cell, long value) {
        numbers[cell] = value;
        lengths[cell] = 0;
    }

    void setBytes(int cell, byte[] array, int offset, int length) {
        arrays[cell] = array;
        offsets[cell] = offset;
        lengths[cell] = length;
    }

    void setText(int cell, @Nullable String text) {
        if (text == null) {
            setNull(cell);
        } else {
            byte[] utf8 = text.getBytes(UTF_8);
            setBytes(cell, utf8, 0, utf8.length);
        }
    }

    boolean isNull(int cell) {
        return lengths[cell] == NULL;
    }

    long number(int cell) {
        return numbers[cell];
    }

    byte[] array(int cell) {
        return arrays[cell];
    }

    int offset(int cell) {
        return offsets[cell];
    }

    int length(int cell) {
        return lengths[cell];
    }

    String text(int cell) {
        return new String(arrays[cell], offsets[cell], lengths[cell], UTF_8);
    }

    /** Equal for equal rows. It is stored in the lake, and another method would land each cursor's overlap once more. */
    long hash() {
        long hash = 0;
        for (int cell = 0; cell < lengths.length; cell++) {
            long own = lengths[cell] == NULL
                    ? MIX
                    : holdsBytes[cell]
                            ? Memory.hash(arrays[cell], offsets[cell], lengths[cell])
                            : Memory.hash(numbers[cell]);
            hash = Long.rotateLeft((hash ^ own) * MIX, 31);
        }
        return Memory.hash(hash);
    }

    void writeTo(RawFileWriter file) throws IOException {
        for (int cell = 0; cell < lengths.length; cell++) {
            if (lengths[cell] == NULL) {
                file.addNull(cell);
            } else if (holdsBytes[cell]) {
                file.addBytes(cell, arrays[cell], offsets[cell], lengths[cell]);
            } else {
                file.addNumber(cell, numbers[cell]);
            }
        }
        file.endRow();
    }
}
