package io.lakesmith.formats.parquet;

import io.lakesmith.base.Words;
import io.lakesmith.formats.BinaryFile;
import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.Fields;
import io.lakesmith.formats.Limits;
import io.lakesmith.formats.typed.WritersCalendar;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file as text. One row group is in memory at a time, still compressed. */
final class ParquetRows implements Closeable {
    private final BinaryFile file;
    private final ParquetFileReader reader;
    private final MessageType schema;
    private final Footer footer;
    private final @Nullable ExtractFooter extract;
    private final PrimitiveText primitives;
    private final NestedJson nested;
    private @Nullable RecordReader<Group> rowGroup;
    private long leftInGroup;

    ParquetRows(BinaryFile file) throws IOException {
        this.file = file;
        ParquetReadOptions options = ParquetReadOptions.builder()
                .withCodecFactory(new PageCodecs())
                .usePageChecksumVerification(true)
                .build();
        this.footer = withinMemory(() -> new Footer(file));
        this.reader = withinMemory(() -> new ParquetFileReader(new ChannelFile(file, footer), options));
        FileMetaData about = reader.getFileMetaData();
        this.schema = about.getSchema();
        this.extract = ExtractFooter.among(about.getKeyValueMetaData()).orElse(null);
        this.primitives = new PrimitiveText(
                new WritersCalendar(about.getKeyValueMetaData(), about.getCreatedBy()), extract != null);
        this.nested = new NestedJson(primitives);
        if (schema.getFieldCount() > Limits.COLUMNS) {
            throw file.refusal(
                    "it has more than " + Words.number(Limits.COLUMNS) + " columns, which is the limit. Export fewer.");
        }
        for (BlockMetaData block : reader.getRowGroups()) {
            check(block);
        }
    }

    /** The library trusts the footer, so a damaged one could drop rows or claim all memory. */
    private void check(BlockMetaData block) throws IOException {
        if (block.getRowCount() < 0) {
            throw new IOException("a row group has a negative size");
        }
        for (ColumnChunkMetaData chunk : block.getColumns()) {
            boolean repeated = schema.getMaxRepetitionLevel(chunk.getPath().toArray()) > 0;
            if (chunk.getTotalSize() > file.size() || (!repeated && chunk.getValueCount() != block.getRowCount())) {
                throw new IOException("a column does not fit its row group");
            }
        }
    }

    List<String> columns() {
        return ColumnNames.unique(footer.names());
    }

    Optional<ExtractFooter> extract() {
        return Optional.ofNullable(extract);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (new HashSet<>(footer.names()).size() < footer.names().size()) {
            List<String> columns = columns();
            List<String> renamed = IntStream.range(0, columns.size())
                    .filter(column -> !columns.get(column).equals(footer.names().get(column)))
                    .mapToObj(columns::get)
                    .toList();
            notes.add("Columns with a repeated name are called " + Words.some(renamed) + ".");
        }
        if (!footer.ofUnknownType().isEmpty()) {
            notes.add("A type that Lakesmith does not know, such as variant or geometry, reads as its stored bytes: "
                    + Words.some(footer.ofUnknownType()) + ". Export such a column as text to use its values.");
        }
        return List.copyOf(notes);
    }

    /** Puts the next row into the fields, if there is one. */
    boolean next(Fields fields) throws IOException {
        return withinMemory(() -> {
            if (rowGroup == null) {
                PageChecksums.verify(file, reader.getRowGroups());
            }
            while (rowGroup == null || leftInGroup == 0) {
                PageReadStore pages = reader.readNextRowGroup();
                if (pages == null) {
                    return false;
                }
                leftInGroup = pages.getRowCount();
                rowGroup = new ColumnIOFactory(reader.getFileMetaData().getCreatedBy())
                        .getColumnIO(schema)
                        .getRecordReader(new SplitStreams(pages), new GroupRecordConverter(schema));
            }
            leftInGroup--;
            fill(fields, rowGroup.read());
            return true;
        });
    }

    private void fill(Fields fields, Group row) {
        fields.clear();
        for (int field = 0; field < schema.getFieldCount(); field++) {
            Type type = schema.getType(field);
            boolean repeated = type.isRepetition(Type.Repetition.REPEATED);
            if (!repeated && row.getFieldRepetitionCount(field) == 0) {
                fields.add(null);
            } else {
                fields.add(type.isPrimitive() && !repeated ? primitives.of(row, field, 0) : nested.field(row, field));
            }
        }
    }

    /** The library allocates whatever size a page claims. One such request that fails leaves the heap as it was. */
    private <T> T withinMemory(BinaryFile.Step<T> step) throws IOException {
        try {
            return step.run();
        } catch (OutOfMemoryError e) {
            throw file.refusal("its Parquet data is damaged, or one row group needs more memory than there is."
                    + " Export it again, with smaller row groups.");
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
