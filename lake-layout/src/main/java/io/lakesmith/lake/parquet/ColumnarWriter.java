package io.lakesmith.lake.parquet;

import io.lakesmith.base.Internal;
import io.lakesmith.lake.columns.Batch;
import io.lakesmith.lake.columns.BytesColumn;
import io.lakesmith.lake.columns.CodedColumn;
import io.lakesmith.lake.columns.ColumnType;
import io.lakesmith.lake.columns.NumberColumn;
import io.lakesmith.lake.columns.Selection;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Writes flat tables column by column. It replaces parquet-mr's record writer, which takes 44% of a plain Spark job's
 * time, half of that in dictionary look-ups. The file's framing and footer are still parquet-mr's.
 */
public final class ColumnarWriter implements RowWriter {
    /** The most rows of a row group. */
    @Internal
    public static final int GROUP_ROWS = 1 << 18;

    private static final long GROUP_BYTES = 48L << 20;
    /** Tells Spark that dates before 1582 are in the calendar that it uses itself. */
    private static final Map<String, String> FOOTER = Map.of("org.apache.spark.version", "3.5.0");

    private final ParquetFileWriter file;
    private final List<ColumnDescriptor> descriptors;
    private final ChunkWriter chunks;
    private final Batch group;

    ColumnarWriter(ParquetOutput output, StructType schema, Compression compression) throws IOException {
        MessageType message = new MessageType(
                "spark_schema",
                Arrays.stream(schema.fields()).map(ColumnarWriter::stored).toList());
        descriptors = message.getColumns();
        group = new Batch(schema);
        file = new ParquetFileWriter(
                output, message, ParquetFileWriter.Mode.CREATE, GROUP_BYTES, 0, 64, Integer.MAX_VALUE, true);
        chunks = new ChunkWriter(file, compression, true);
        file.start();
    }

    private static Type stored(StructField field) {
        DataType type = field.dataType();
        return (switch (ColumnType.kindOf(type)) {
                    case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
                    case BINARY -> Types.optional(PrimitiveTypeName.BINARY);
                    case INT ->
                        Types.optional(PrimitiveTypeName.INT32)
                                .as(type.equals(DataTypes.DateType) ? LogicalTypeAnnotation.dateType() : null);
                    case LONG ->
                        Types.optional(PrimitiveTypeName.INT64)
                                .as(
                                        type.equals(DataTypes.TimestampType)
                                                ? LogicalTypeAnnotation.timestampType(
                                                        true, LogicalTypeAnnotation.TimeUnit.MICROS)
                                                : null);
                    case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
                    case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
                    case DECIMAL ->
                        Types.optional(
                                        ((DecimalType) type).precision() <= 9
                                                ? PrimitiveTypeName.INT32
                                                : PrimitiveTypeName.INT64)
                                .as(LogicalTypeAnnotation.decimalType(
                                        ((DecimalType) type).scale(), ((DecimalType) type).precision()));
                    case PACKED -> throw new IllegalArgumentException(type + " is not flat");
                })
                .named(field.name());
    }

    @Override
    public void write(InternalRow row) throws IOException {
        group.add(row);
        endRow();
    }

    @Override
    public void write(Selection rows) throws IOException {
        long bytesPerRow = rows.batch().bytes() / Math.max(1, rows.batch().size()) + 1;
        int from = 0;
        while (from < rows.rows().length) {
            long room = Math.min(GROUP_ROWS - group.size(), GROUP_BYTES / bytesPerRow + 1);
            int to = (int) Math.min(rows.rows().length, from + room);
            group.addAll(rows.batch(), rows.rows(), from, to);
            if (group.size() == GROUP_ROWS || group.bytes() >= GROUP_BYTES) {
                flush();
            }
            from = to;
        }
    }

    /** With {@link #addNumber} and {@link #addNull}, writes a row cell by cell: once for each column, then {@link #endRow}. */
    public void addText(int column, byte[] utf8, int offset, int length) {
        BytesColumn text = (BytesColumn) group.column(column);
        text.add(text.entryFor(utf8, offset, length));
    }

    public void addNumber(int column, long value) {
        NumberColumn numbers = (NumberColumn) group.column(column);
        numbers.add(numbers.entryFor(value));
    }

    public void addNull(int column) {
        group.column(column).add(CodedColumn.NULL);
    }

    public void endRow() throws IOException {
        if (group.size() == GROUP_ROWS || (group.size() % 16 == 0 && group.bytes() >= GROUP_BYTES)) {
            flush();
        }
    }

    private void flush() throws IOException {
        file.startBlock(group.size());
        for (int index = 0; index < group.width(); index++) {
            chunks.write(descriptors.get(index), group.column(index));
        }
        file.endBlock();
        group.clear();
    }

    @Override
    public ParquetMetadata finish() throws IOException {
        if (group.size() > 0) {
            flush();
        }
        file.end(FOOTER);
        return file.getFooter();
    }
}
