package io.lakesmith.lake.parquet;

import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** A chunk of booleans, integers or doubles, each held as the bits of a long. */
final class NumberChunk extends ColumnChunk {
    private long[] values = new long[64];

    NumberChunk(ColumnDescriptor descriptor) {
        super(descriptor);
    }

    void add(long bits) {
        if (!dictionary) {
            append(bits);
            return;
        }
        int slot = firstSlot(bits);
        for (; slots[slot + 1] != 0; slot = nextSlot(slot)) {
            if (slots[slot] == bits) {
                addRow((int) slots[slot + 1] - 1);
                return;
            }
        }
        append(bits);
        remember(slot, bits);
    }

    private void append(long bits) {
        if (entries == values.length) {
            values = Arrays.copyOf(values, entries * 2);
        }
        values[entries] = bits;
        addRow(entries++);
    }

    private PrimitiveTypeName type() {
        return descriptor.getPrimitiveType().getPrimitiveTypeName();
    }

    @Override
    boolean allowsDictionary() {
        return type() != PrimitiveTypeName.BOOLEAN;
    }

    @Override
    long entryBytes() {
        return (long) entries * Long.BYTES;
    }

    @Override
    void addPlain(int[] entryNumbers, int count, PageBytes page) {
        PrimitiveTypeName type = type();
        if (type == PrimitiveTypeName.BOOLEAN) {
            page.addPacked(Arrays.stream(entryNumbers, 0, count).map(entry -> (int) values[entry]).toArray(), 0, count, 1);
            return;
        }
        for (int index = 0; index < count; index++) {
            if (type == PrimitiveTypeName.INT32) {
                page.addInt((int) values[entryNumbers[index]]);
            } else {
                page.addLong(values[entryNumbers[index]]);
            }
        }
    }

    @Override
    void widen(Statistics<?> statistics, int[] entryNumbers, int count) {
        PrimitiveTypeName type = type();
        for (int index = 0; index < count; index++) {
            long bits = values[entryNumbers[index]];
            switch (type) {
                case BOOLEAN -> statistics.updateStats(bits != 0);
                case INT32 -> statistics.updateStats((int) bits);
                case DOUBLE -> statistics.updateStats(Double.longBitsToDouble(bits));
                default -> statistics.updateStats(bits);
            }
        }
    }

    @Override
    void clearEntries() {}
}
