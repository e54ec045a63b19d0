package io.lakesmith.lake.parquet;

import io.lakesmith.lake.columns.BytesColumn;
import io.lakesmith.lake.columns.CodedColumn;
import io.lakesmith.lake.columns.NumberColumn;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/** Writes coded columns as Parquet column chunks. Distinct entries become the dictionary; otherwise the pages are plain. */
final class ChunkWriter {
    private static final int PAGE_ROWS = 32_768;

    private final ParquetFileWriter file;
    private final Compression compression;
    private final boolean withBounds;
    private final PageBytes page = new PageBytes();
    private final PageBytes scratch = new PageBytes();

    /** @param withBounds whether the least and the greatest values are noted */
    ChunkWriter(ParquetFileWriter file, Compression compression, boolean withBounds) {
        this.withBounds = withBounds;
        this.file = file;
        this.compression = compression;
    }

    void write(ColumnDescriptor descriptor, CodedColumn column) throws IOException {
        PrimitiveTypeName type = descriptor.getPrimitiveType().getPrimitiveTypeName();
        if (type == PrimitiveTypeName.DOUBLE && column.distinct()) {
            addOtherZero((NumberColumn) column);
        }
        int entries = column.entries();
        boolean coded = column.distinct() && entries > 0 && type != PrimitiveTypeName.BOOLEAN;
        file.startColumn(descriptor, column.size(), compression.codec());
        if (coded) {
            page.clear();
            addPlain(column, type, IntStream.range(0, entries).toArray(), entries);
            file.writeDictionaryPage(
                    new DictionaryPage(compression.compress(page, scratch), page.size(), entries, Encoding.PLAIN));
        }
        int[] levels = new int[Math.min(column.size(), PAGE_ROWS)];
        int[] values = new int[levels.length];
        int[] lastPageOf = new int[entries];
        for (int from = 0; from < column.size(); from += PAGE_ROWS) {
            int count = Math.min(PAGE_ROWS, column.size() - from);
            int present = separateNulls(column, from, count, levels, values);
            page.clear();
            page.addInt(0);
            page.addHybrid(levels, count, 1);
            page.setInt(0, page.size() - Integer.BYTES);
            if (coded) {
                int bitWidth = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(entries - 1));
                page.addByte(bitWidth);
                page.addHybrid(values, present, bitWidth);
            } else {
                addPlain(column, type, values, present);
            }
            Encoding encoding = coded ? Encoding.RLE_DICTIONARY : Encoding.PLAIN;
            Statistics<?> statistics = Statistics.createStats(descriptor.getPrimitiveType());
            statistics.incrementNumNulls(count - present);
            if (withBounds) {
                widen(statistics, column, type, values, keepDistinct(values, present, lastPageOf, from + 1));
                file.writeDataPage(
                        count,
                        page.size(),
                        compression.compress(page, scratch),
                        statistics,
                        count,
                        Encoding.RLE,
                        Encoding.RLE,
                        encoding);
            } else {
                writeWithoutIndex(count, statistics, encoding);
            }
        }
        file.endColumn();
    }

    /** The library's later methods would enter a page that has no bounds in the column index as all null. */
    @SuppressWarnings("deprecation")
    private void writeWithoutIndex(int count, Statistics<?> statistics, Encoding encoding) throws IOException {
        file.writeDataPage(
                count,
                page.size(),
                compression.compress(page, scratch),
                statistics,
                Encoding.RLE,
                Encoding.RLE,
                encoding);
    }

    /** Spark skips a chunk whose dictionary lacks the very bits of a filter's value, though in SQL -0.0 equals 0.0. */
    private static void addOtherZero(NumberColumn column) {
        if (IntStream.range(0, column.entries()).anyMatch(entry -> Double.longBitsToDouble(column.value(entry)) == 0)) {
            column.entryFor(Double.doubleToLongBits(0.0));
            column.entryFor(Double.doubleToLongBits(-0.0));
        }
    }

    private static int separateNulls(CodedColumn column, int from, int count, int[] levels, int[] values) {
        int present = 0;
        for (int index = 0; index < count; index++) {
            int entry = column.at(from + index);
            int level = ~entry >>> 31;
            levels[index] = level;
            values[present] = entry;
            present += level;
        }
        return present;
    }

    private void addPlain(CodedColumn column, PrimitiveTypeName type, int[] entries, int count) {
        if (column instanceof BytesColumn bytes) {
            for (int index = 0; index < count; index++) {
                page.add(
                        bytes.array(),
                        bytes.offset(entries[index]) - Integer.BYTES,
                        bytes.length(entries[index]) + Integer.BYTES);
            }
            return;
        }
        NumberColumn numbers = (NumberColumn) column;
        if (type == PrimitiveTypeName.BOOLEAN) {
            page.addPacked(
                    Arrays.stream(entries, 0, count)
                            .map(entry -> (int) numbers.value(entry))
                            .toArray(),
                    0,
                    count,
                    1);
            return;
        }
        for (int index = 0; index < count; index++) {
            if (type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.FLOAT) {
                page.addInt((int) numbers.value(entries[index]));
            } else {
                page.addLong(numbers.value(entries[index]));
            }
        }
    }

    /** Moves each entry's first use in the page to the front, so that statistics compare it once. */
    private static int keepDistinct(int[] values, int count, int[] lastPageOf, int pageMark) {
        int distinct = 0;
        for (int index = 0; index < count; index++) {
            int entry = values[index];
            values[distinct] = entry;
            distinct += lastPageOf[entry] == pageMark ? 0 : 1;
            lastPageOf[entry] = pageMark;
        }
        return distinct;
    }

    private static void widen(
            Statistics<?> statistics, CodedColumn column, PrimitiveTypeName type, int[] entries, int count) {
        if (column instanceof BytesColumn bytes) {
            widenBytes(statistics, bytes, entries, count);
            return;
        }
        for (int index = 0; index < count; index++) {
            long bits = ((NumberColumn) column).value(entries[index]);
            switch (type) {
                case BOOLEAN -> statistics.updateStats(bits != 0);
                case INT32 -> statistics.updateStats((int) bits);
                case DOUBLE -> widenDouble(statistics, Double.longBitsToDouble(bits));
                default -> statistics.updateStats(bits);
            }
        }
    }

    /** Parquet asks for -0.0 as the least value and 0.0 as the greatest, whichever zero there is. */
    private static void widenDouble(Statistics<?> statistics, double value) {
        statistics.updateStats(value);
        if (value == 0) {
            statistics.updateStats(-value);
        }
    }

    private static void widenBytes(Statistics<?> statistics, BytesColumn column, int[] entries, int count) {
        if (count == 0) {
            return;
        }
        int least = entries[0];
        int greatest = least;
        for (int index = 1; index < count; index++) {
            if (column.compare(entries[index], greatest) > 0) {
                greatest = entries[index];
            } else if (column.compare(entries[index], least) < 0) {
                least = entries[index];
            }
        }
        for (int entry : new int[] {least, greatest}) {
            statistics.updateStats(
                    Binary.fromReusedByteArray(column.array(), column.offset(entry), column.length(entry)));
        }
    }
}
