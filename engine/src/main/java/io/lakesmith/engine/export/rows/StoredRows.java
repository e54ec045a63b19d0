package io.lakesmith.engine.export.rows;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.parquet.ParquetInput;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Reads Lakesmith's own files with parquet-mr, holding one row group. Unlike the lake's coded columns, that serves the
 * files of both of its writers, and so wide decimals too.
 */
final class StoredRows implements RowReader {
    private final Storage storage;
    private final Path folder;
    private final TableContent content;
    private final List<Field> fields;
    private final Iterator<DataFile> files;
    private final Values[] columns;
    private @Nullable DataFile file;
    private @Nullable ParquetFileReader reader;
    private long leftInGroup;
    private long read;

    private interface Values {
        @Nullable
        Object next();
    }

    StoredRows(Storage storage, Path folder, TableContent content, List<Field> fields) {
        this.storage = storage;
        this.folder = folder;
        this.content = content;
        this.fields = fields;
        files = content.files().iterator();
        columns = new Values[fields.size()];
    }

    @Override
    public boolean next(@Nullable Object[] row) throws IOException {
        while (leftInGroup == 0) {
            if (!nextGroup() && !nextFile()) {
                checkCount();
                return false;
            }
        }
        leftInGroup--;
        for (int index = 0; index < columns.length; index++) {
            row[index] = columns[index].next();
        }
        return true;
    }

    private void checkCount() {
        if (read != content.rows()) {
            throw LakesmithException.refused("Its files hold " + Words.count(read, "row") + ", and its log says "
                    + Words.number(content.rows()) + ". Rebuild it with run --force.");
        }
    }

    private boolean nextFile() throws IOException {
        close();
        if (!files.hasNext()) {
            return false;
        }
        file = files.next();
        reader = ParquetFileReader.open(
                new ParquetInput(storage, file.under(folder), file.size()),
                HadoopReadOptions.builder(storage.configuration())
                        .usePageChecksumVerification()
                        .build());
        return true;
    }

    private boolean nextGroup() throws IOException {
        PageReadStore pages = reader == null ? null : reader.readNextRowGroup();
        if (pages == null) {
            return false;
        }
        leftInGroup = pages.getRowCount();
        read += leftInGroup;
        for (int index = 0; index < columns.length; index++) {
            columns[index] = valuesOf(fields.get(index), pages);
        }
        return true;
    }

    /** As in Spark, the case of a name does not count, and a column that the file lacks is null. */
    private Values valuesOf(Field field, PageReadStore pages) {
        if (content.partitionColumns().contains(field.name())) {
            String text = requireNonNull(file).partition().getOrDefault(field.name(), "");
            Object value = text.isEmpty() ? null : partitionValue(text, field);
            return () -> value;
        }
        for (ColumnDescriptor stored :
                requireNonNull(reader).getFileMetaData().getSchema().getColumns()) {
            if (stored.getPath()[0].equalsIgnoreCase(field.name())) {
                return new Chunk(field, stored, pages);
            }
        }
        return () -> null;
    }

    private static Object partitionValue(String text, Field field) {
        return switch (field.kind()) {
            case BOOLEAN -> Boolean.valueOf(text);
            case INT, LONG -> Long.valueOf(text);
            case DECIMAL -> new BigDecimal(text).setScale(field.scale());
            case DATE -> Long.valueOf(LocalDate.parse(text).toEpochDay());
            case TEXT -> Binary.fromString(text);
            default -> throw new IllegalArgumentException("No table is partitioned by a " + field.type());
        };
    }

    @Override
    public void close() throws IOException {
        if (reader != null) {
            reader.close();
            reader = null;
        }
    }

    private static final class Chunk implements Values {
        private final ColumnReader column;
        private final PrimitiveTypeName type;
        private final int present;
        private final boolean decimal;
        private final int scale;

        Chunk(Field field, ColumnDescriptor stored, PageReadStore pages) {
            column = new ColumnReaderImpl(stored, pages.getPageReader(stored), new PrimitiveConverter() {}, null);
            type = stored.getPrimitiveType().getPrimitiveTypeName();
            present = stored.getMaxDefinitionLevel();
            decimal = field.kind() == Field.Kind.DECIMAL;
            scale = field.scale();
        }

        @Override
        public @Nullable Object next() {
            Object value = column.getCurrentDefinitionLevel() == present ? current() : null;
            column.consume();
            return value;
        }

        private Object current() {
            return switch (type) {
                case BOOLEAN -> Boolean.valueOf(column.getBoolean());
                case INT32 -> number(column.getInteger());
                case INT64 -> number(column.getLong());
                case FLOAT -> Double.valueOf(column.getFloat());
                case DOUBLE -> Double.valueOf(column.getDouble());
                case BINARY -> column.getBinary();
                case FIXED_LEN_BYTE_ARRAY -> wideDecimal(column.getBinary().toByteBuffer());
                case INT96 -> throw new IllegalStateException("Lakesmith writes no INT96");
            };
        }

        /** Most values of a wide decimal fit in a long, and need no BigInteger. */
        private BigDecimal wideDecimal(ByteBuffer digits) {
            int low = digits.limit() - Long.BYTES;
            boolean narrow = low >= digits.position();
            for (int index = digits.position(); narrow && index < low; index++) {
                narrow = digits.get(index) == digits.get(low) >> 7;
            }
            if (narrow) {
                return BigDecimal.valueOf(digits.order(ByteOrder.BIG_ENDIAN).getLong(low), scale);
            }
            byte[] bytes = new byte[digits.remaining()];
            digits.get(bytes);
            return new BigDecimal(new BigInteger(bytes), scale);
        }

        private Object number(long value) {
            return decimal ? BigDecimal.valueOf(value, scale) : Long.valueOf(value);
        }
    }
}
