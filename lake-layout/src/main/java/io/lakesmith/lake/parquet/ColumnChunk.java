package io.lakesmith.lake.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;

/**
 * One column of the row group being written. Each row holds the number of an entry. While values repeat, equal values
 * share an entry and the entries become the dictionary; once they prove mostly distinct, the look-up stops, every value
 * gets an entry of its own and the pages are written plain.
 */
abstract sealed class ColumnChunk permits TextChunk, NumberChunk {
    static final long MIX = 0x9E3779B97F4A7C15L;

    private static final int NULL = -1;
    private static final int PAGE_ROWS = 32_768;
    private static final int FIRST_SLOTS = 64;
    private static final int MOST_ENTRIES = 1 << 17;

    final ColumnDescriptor descriptor;
    /** An open-addressing table of pairs: a value's key, and its entry plus one. */
    long[] slots = new long[2 * FIRST_SLOTS];

    int entries;
    boolean dictionary;

    private int[] rows = new int[256];
    private int size;

    ColumnChunk(ColumnDescriptor descriptor) {
        this.descriptor = descriptor;
        this.dictionary = allowsDictionary();
    }

    abstract boolean allowsDictionary();

    abstract long entryBytes();

    /** Appends the entries in Parquet's plain encoding. */
    abstract void addPlain(int[] entryNumbers, int count, PageBytes page);

    abstract void widen(Statistics<?> statistics, int[] entryNumbers, int count);

    abstract void clearEntries();

    final long bytes() {
        return entryBytes() + (long) size * Integer.BYTES;
    }

    final void addNull() {
        addRow(NULL);
    }

    final void addRow(int entry) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, size * 2);
        }
        rows[size++] = entry;
    }

    final int firstSlot(long key) {
        return (int) (key * MIX >>> 40) << 1 & slots.length - 1;
    }

    final int nextSlot(int slot) {
        return slot + 2 & slots.length - 1;
    }

    /** Enters the newest entry in a free slot. */
    final void remember(int slot, long key) {
        slots[slot] = key;
        slots[slot + 1] = entries;
        if (entries * 4 <= slots.length) {
            return;
        }
        if (entries > MOST_ENTRIES || (entries > 8192 && entries > size * 0.9)) {
            dictionary = false;
            return;
        }
        long[] old = slots;
        slots = new long[old.length * 2];
        for (int from = 0; from < old.length; from += 2) {
            if (old[from + 1] != 0) {
                int to = firstSlot(old[from]);
                while (slots[to + 1] != 0) {
                    to = nextSlot(to);
                }
                slots[to] = old[from];
                slots[to + 1] = old[from + 1];
            }
        }
    }

    /** Writes the chunk, and empties it for the next row group. */
    final void flush(ParquetFileWriter file, Compression compression, PageBytes page, PageBytes scratch) throws IOException {
        boolean coded = dictionary && entries > 0;
        file.startColumn(descriptor, size, compression.codec());
        if (coded) {
            page.clear();
            addPlain(IntStream.range(0, entries).toArray(), entries, page);
            file.writeDictionaryPage(new DictionaryPage(compression.compress(page, scratch), page.size(), entries, Encoding.PLAIN));
        }
        int[] levels = new int[Math.min(size, PAGE_ROWS)];
        int[] values = new int[levels.length];
        int[] lastPageOf = new int[entries];
        for (int from = 0; from < size; from += PAGE_ROWS) {
            int count = Math.min(PAGE_ROWS, size - from);
            int present = separateNulls(from, count, levels, values);
            encode(levels, count, values, present, coded, page);
            Statistics<?> statistics = Statistics.createStats(descriptor.getPrimitiveType());
            statistics.incrementNumNulls(count - present);
            widen(statistics, values, keepDistinct(values, present, lastPageOf, from + 1));
            file.writeDataPage(count, page.size(), compression.compress(page, scratch), statistics, count,
                    Encoding.RLE, Encoding.RLE, coded ? Encoding.RLE_DICTIONARY : Encoding.PLAIN);
        }
        file.endColumn();
        size = 0;
        entries = 0;
        dictionary = allowsDictionary();
        Arrays.fill(slots, 0);
        clearEntries();
    }

    private int separateNulls(int from, int count, int[] levels, int[] values) {
        int present = 0;
        for (int index = 0; index < count; index++) {
            int entry = rows[from + index];
            int level = ~entry >>> 31;
            levels[index] = level;
            values[present] = entry;
            present += level;
        }
        return present;
    }

    private void encode(int[] levels, int count, int[] values, int present, boolean coded, PageBytes page) {
        page.clear();
        page.addInt(0);
        page.addHybrid(levels, count, 1);
        page.setInt(0, page.size() - Integer.BYTES);
        if (coded) {
            int bitWidth = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(entries - 1));
            page.addByte(bitWidth);
            page.addHybrid(values, present, bitWidth);
        } else {
            addPlain(values, present, page);
        }
    }

    /** Moves each entry's first use in the page to the front, so that statistics compare it once. */
    private static int keepDistinct(int[] values, int count, int[] lastPageOf, int pageMark) {
        int distinct = 0;
        for (int index = 0; index < count; index++) {
            int entry = values[index];
            if (lastPageOf[entry] != pageMark) {
                lastPageOf[entry] = pageMark;
                values[distinct++] = entry;
            }
        }
        return distinct;
    }
}
