package io.lakesmith.lake.parquet;

import static java.util.Objects.requireNonNull;
import static org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit.MICROS;

import io.lakesmith.base.Internal;
import io.lakesmith.base.Words;
import io.lakesmith.lake.columns.BytesColumn;
import io.lakesmith.lake.columns.CodedColumn;
import io.lakesmith.lake.columns.NumberColumn;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;

/**
 * Writes a Parquet file that is no table's, cell by cell and without Spark. A second thread encodes one row group while
 * the caller fills the next, so two are in memory. It keeps no statistics, which would hold two values of every group
 * until the end, however large they are.
 */
@Internal
public final class RawFileWriter implements Closeable {
    private static final long GROUP_BYTES = 32L << 20;
    private static final long BYTES_BETWEEN_CHECKS = 1 << 20;

    private final List<Kind> kinds;
    private final List<ColumnDescriptor> descriptors;
    private final ParquetFileWriter file;
    private final ChunkWriter chunks;
    private CodedColumn[] group;
    private long uncheckedBytes;
    private CompletableFuture<Void> writing = CompletableFuture.completedFuture(null);

    /** How a column is stored. Dates count days from 1970, timestamps microseconds, and floats are given as their bits. */
    public enum Kind {
        BOOLEAN,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        DATE,
        TIMESTAMP,
        LOCAL_TIMESTAMP,
        TEXT,
        BYTES;

        /** Whether its cells go through {@link #addBytes}. */
        public boolean holdsBytes() {
            return this == TEXT || this == BYTES;
        }
    }

    /** {@link #finish} closes the stream. */
    public RawFileWriter(OutputStream out, List<String> names, List<Kind> kinds) throws IOException {
        this.kinds = kinds;
        MessageType message = new MessageType(
                "schema",
                IntStream.range(0, names.size())
                        .<Type>mapToObj(column -> stored(kinds.get(column)).named(names.get(column)))
                        .toList());
        descriptors = message.getColumns();
        file = new ParquetFileWriter(
                new ParquetOutput(out), message, ParquetFileWriter.Mode.CREATE, GROUP_BYTES, 0, 64, 64, true);
        chunks = new ChunkWriter(file, Compression.SNAPPY, false);
        group = newGroup();
        file.start();
    }

    private static Types.PrimitiveBuilder<PrimitiveType> stored(Kind kind) {
        return switch (kind) {
            case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
            case INT -> Types.optional(PrimitiveTypeName.INT32);
            case LONG -> Types.optional(PrimitiveTypeName.INT64);
            case FLOAT -> Types.optional(PrimitiveTypeName.FLOAT);
            case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
            case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
            case TIMESTAMP, LOCAL_TIMESTAMP ->
                Types.optional(PrimitiveTypeName.INT64)
                        .as(LogicalTypeAnnotation.timestampType(kind == Kind.TIMESTAMP, MICROS));
            case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case BYTES -> Types.optional(PrimitiveTypeName.BINARY);
        };
    }

    /** New columns each time, as used ones would each keep room for their largest values. */
    private CodedColumn[] newGroup() {
        return kinds.stream()
                .map(kind -> kind.holdsBytes() ? new BytesColumn() : new NumberColumn())
                .toArray(CodedColumn[]::new);
    }

    /** With {@link #addNumber} and {@link #addNull}, writes a row: once for each column, then {@link #endRow}. */
    public void addBytes(int column, byte[] bytes, int offset, int length) {
        BytesColumn cells = (BytesColumn) group[column];
        cells.add(cells.entryFor(bytes, offset, length));
        uncheckedBytes += length;
    }

    public void addNumber(int column, long value) {
        NumberColumn cells = (NumberColumn) group[column];
        cells.add(cells.entryFor(value));
    }

    public void addNull(int column) {
        group[column].add(CodedColumn.NULL);
    }

    public void endRow() throws IOException {
        uncheckedBytes += (long) group.length * (Integer.BYTES + Long.BYTES);
        if (uncheckedBytes >= BYTES_BETWEEN_CHECKS || group[0].size() == ColumnarWriter.GROUP_ROWS) {
            uncheckedBytes = 0;
            long bytes = Arrays.stream(group).mapToLong(CodedColumn::bytes).sum();
            if (bytes >= GROUP_BYTES || group[0].size() == ColumnarWriter.GROUP_ROWS) {
                handOver();
            }
            // A group that one huge row has swollen is not joined by a second.
            if (bytes >= 2 * GROUP_BYTES) {
                await();
            }
        }
    }

    private void handOver() throws IOException {
        await();
        CodedColumn[] full = group;
        group = newGroup();
        writing = CompletableFuture.runAsync(() -> write(full), task -> new Thread(task, "lakesmith-parquet").start());
    }

    private void write(CodedColumn[] columns) {
        try {
            file.startBlock(columns[0].size());
            for (int column = 0; column < columns.length; column++) {
                chunks.write(descriptors.get(column), columns[column]);
            }
            file.endBlock();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void await() throws IOException {
        try {
            writing.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof UncheckedIOException failed) {
                throw new IOException(Words.firstLine(requireNonNull(failed.getCause())), failed);
            }
            throw e;
        }
    }

    public void finish(Map<String, String> footer) throws IOException {
        if (group[0].size() > 0) {
            handOver();
        }
        await();
        file.end(footer);
    }

    /** Waits until nothing writes to the stream any more. */
    @Override
    public void close() {
        writing.exceptionally(reportedOrOvertaken -> null).join();
    }
}
