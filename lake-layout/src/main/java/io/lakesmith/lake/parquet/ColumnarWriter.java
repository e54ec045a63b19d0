package io.lakesmith.lake.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Writes flat tables column by column. It replaces parquet-mr's record writer, which takes 44% of a plain Spark job's
 * time, half of that in dictionary look-ups. The file's framing and footer are still parquet-mr's.
 */
public final class ColumnarWriter implements RowWriter {
    private static final int GROUP_ROWS = 1 << 18;
    private static final long GROUP_BYTES = 48L << 20;
    /** Tells Spark that dates before 1582 are in the calendar that it uses itself. */
    private static final Map<String, String> FOOTER = Map.of("org.apache.spark.version", "3.5.0");

    private final ParquetFileWriter file;
    private final Compression compression;
    private final FlatColumn[] columns;
    private final ColumnChunk[] chunks;
    private final PageBytes page = new PageBytes();
    private final PageBytes scratch = new PageBytes();
    private int rows;

    ColumnarWriter(ParquetOutput output, StructType schema, Compression compression) throws IOException {
        this.compression = compression;
        columns = Arrays.stream(schema.fields()).map(field -> FlatColumn.of(field.dataType()).orElseThrow()).toArray(FlatColumn[]::new);
        String[] names = schema.fieldNames();
        List<Type> types = IntStream.range(0, columns.length).mapToObj(index -> columns[index].named(names[index])).toList();
        MessageType message = new MessageType("spark_schema", types);
        chunks = new ColumnChunk[columns.length];
        List<ColumnDescriptor> descriptors = message.getColumns();
        Arrays.setAll(chunks, index -> columns[index].access() == FlatColumn.Access.TEXT
                ? new TextChunk(descriptors.get(index)) : new NumberChunk(descriptors.get(index)));
        file = new ParquetFileWriter(output, message, ParquetFileWriter.Mode.CREATE, GROUP_BYTES, 0, 64, Integer.MAX_VALUE, true);
        file.start();
    }

    static boolean supports(StructType schema) {
        return Arrays.stream(schema.fields()).allMatch(field -> FlatColumn.of(field.dataType()).isPresent());
    }

    @Override
    public void write(InternalRow row) throws IOException {
        for (int index = 0; index < columns.length; index++) {
            if (row.isNullAt(index)) {
                addNull(index);
                continue;
            }
            FlatColumn column = columns[index];
            switch (column.access()) {
                case TEXT -> {
                    UTF8String text = row.getUTF8String(index);
                    ((TextChunk) chunks[index]).add(text.getBaseObject(), text.getBaseOffset(), text.numBytes());
                }
                case INT -> addNumber(index, row.getInt(index));
                case LONG -> addNumber(index, row.getLong(index));
                case DOUBLE -> addNumber(index, Double.doubleToLongBits(row.getDouble(index)));
                case BOOLEAN -> addNumber(index, row.getBoolean(index) ? 1 : 0);
                case DECIMAL -> addNumber(index, row instanceof UnsafeRow
                        ? row.getLong(index) : row.getDecimal(index, column.precision(), column.scale()).toUnscaledLong());
            }
        }
        endRow();
    }

    /** With {@link #addNumber} and {@link #addNull}, writes a row cell by cell: once for each column, then {@link #endRow}. */
    public void addText(int column, byte[] utf8, int offset, int length) {
        ((TextChunk) chunks[column]).add(utf8, (long) Platform.BYTE_ARRAY_OFFSET + offset, length);
    }

    public void addNumber(int column, long value) {
        ((NumberChunk) chunks[column]).add(value);
    }

    public void addNull(int column) {
        chunks[column].addNull();
    }

    public void endRow() throws IOException {
        rows++;
        if (rows == GROUP_ROWS || (rows % 16 == 0 && bufferedBytes() >= GROUP_BYTES)) {
            flush();
        }
    }

    private long bufferedBytes() {
        long bytes = 0;
        for (ColumnChunk chunk : chunks) {
            bytes += chunk.bytes();
        }
        return bytes;
    }

    private void flush() throws IOException {
        file.startBlock(rows);
        for (ColumnChunk chunk : chunks) {
            chunk.flush(file, compression, page, scratch);
        }
        file.endBlock();
        rows = 0;
    }

    @Override
    public ParquetMetadata finish() throws IOException {
        if (rows > 0) {
            flush();
        }
        file.end(FOOTER);
        return file.getFooter();
    }
}
