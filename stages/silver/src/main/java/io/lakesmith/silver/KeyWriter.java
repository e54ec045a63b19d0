package io.lakesmith.silver;

import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.lake.rows.Destination;
import io.lakesmith.lake.rows.NewFile;
import io.lakesmith.spec.SilverTable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Writes, for each good record with an identity, the little that deduplication needs. */
final class KeyWriter {
    static final String PARTITION = "_partition";
    static final String LATEST = "_latest";

    private final Destination destination;
    private final StructType schema;
    private final int keyColumns;
    /** The silver row's columns that are copied: the key, latest_by if any, _file and _line. */
    private final int[] sources;

    private final DataType[] types;
    private final GenericInternalRow entry;
    private @Nullable NewFile file;
    private String origin = "";

    KeyWriter(Destination destination, SilverTable table, StructType silver) {
        this.destination = destination;
        schema = schemaOf(table, silver);
        keyColumns = table.key().size();
        sources = sourcesOf(table).stream().mapToInt(silver::fieldIndex).toArray();
        types = Arrays.stream(schema.fields()).map(StructField::dataType).toArray(DataType[]::new);
        entry = new GenericInternalRow(schema.size());
    }

    static List<String> keyColumns(SilverTable table) {
        return IntStream.range(0, table.key().size()).mapToObj(index -> "_key" + index).toList();
    }

    static StructType schemaOf(SilverTable table, StructType silver) {
        Iterator<String> names = Stream.of(keyColumns(table).stream(), Stream.ofNullable(table.latestBy()).map(name -> LATEST), Stream.of(Columns.FILE, Columns.LINE))
                .flatMap(Function.identity()).iterator();
        StructType schema = new StructType();
        for (String source : sourcesOf(table)) {
            schema = schema.add(names.next(), silver.apply(source).dataType());
        }
        return schema.add(PARTITION, DataTypes.StringType);
    }

    private static List<String> sourcesOf(SilverTable table) {
        return Stream.of(table.key().stream(), Stream.ofNullable(table.latestBy()), Stream.of(Columns.FILE, Columns.LINE)).flatMap(Function.identity()).toList();
    }

    void add(InternalRow row, PartitionKeys.Key partition, String rawFile) throws IOException {
        if (!hasIdentity(row)) {
            return;
        }
        if (file == null) {
            file = destination.create(schema);
        }
        if (!rawFile.equals(origin)) {
            origin = rawFile;
            file.addOrigin(rawFile);
        }
        for (int index = 0; index < sources.length; index++) {
            entry.update(index, row.get(sources[index], types[index]));
        }
        entry.update(sources.length, partition.utf8());
        file.rows().write(entry);
    }

    private boolean hasIdentity(InternalRow row) {
        for (int index = 0; index < keyColumns; index++) {
            if (row.isNullAt(sources[index])) {
                return false;
            }
        }
        return keyColumns > 0;
    }

    List<DataFile> finish() throws IOException {
        return file == null ? List.of() : List.of(file.finish());
    }
}
