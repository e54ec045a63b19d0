package io.lakesmith.silver;

import io.lakesmith.lake.batches.RowGroupScan;
import io.lakesmith.lake.columns.Batch;
import io.lakesmith.lake.columns.BatchShuffle;
import io.lakesmith.lake.columns.CodedColumn;
import io.lakesmith.lake.columns.ColumnType;
import io.lakesmith.lake.columns.Selection;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.parquet.RowGroup;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.lake.rows.Destination;
import io.lakesmith.lake.rows.FilesByOrigin;
import io.lakesmith.lake.rows.NewFile;
import io.lakesmith.runtime.Compute;
import io.lakesmith.spec.Changes;
import io.lakesmith.spec.SilverTable;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The events in a table's side folder, and how they are brought together by key. */
record EventFiles(Compute compute, Path folder, SilverTable table, EventShape shape) {
    private static final long ROWS_PER_TASK = 400_000;
    private static final long BYTES_PER_TASK = 16L << 20;
    private static final long LEAST_ROWS_TO_SHARE = 100_000;

    /** Works on all events of some keys. */
    interface Fold<T> extends Serializable {
        T run(Batch events) throws IOException;
    }

    /** Some columns of any side files. */
    JavaRDD<Selection> read(List<DataFile> files, StructType columns) {
        return TableScan.readFlat(compute, folder, files, columns);
    }

    /** Some columns of the versions of full copies that have not ended. */
    JavaRDD<Selection> readOpen(List<DataFile> files, StructType columns) {
        StructField validTo = shape.schema().apply(Changes.VALID_TO);
        return groups(files).map(group -> {
            CodedColumn ends = group.column(validTo);
            return group.batch(columns).all().where(row -> ends.at(row) == CodedColumn.NULL);
        });
    }

    /** The hashes of the keys of these raw files' events. */
    long[] hashes(List<DataFile> files, Set<String> names) {
        StructType columns = TableScan.identity(table, shape.schema());
        RowKeys keys = RowKeys.of(columns, table.key(), List.of());
        HashSet<String> wanted = new HashSet<>(names);
        return read(FilesByOrigin.holding(files, names), columns)
                .map(rows -> {
                    CodedColumn origins = rows.batch().column(columns.fieldIndex(Columns.FILE));
                    List<Boolean> isWanted = LostRecords.texts(origins).stream()
                            .map(wanted::contains)
                            .toList();
                    long[] hashes = keys.hashes(rows.batch());
                    return IntStream.of(rows.rows())
                            .filter(row -> isWanted.get(origins.at(row)))
                            .mapToLong(row -> hashes[row])
                            .toArray();
                })
                .collect()
                .stream()
                .flatMapToLong(Arrays::stream)
                .toArray();
    }

    /**
     * Shuffles events by key, gives every truncate to every task, and returns each task's result.
     *
     * @param touched the keys to work on; null for all
     * @param share about how much of the files that is
     */
    <T> List<T> fold(List<DataFile> files, @Nullable Broadcast<KeyHashes> touched, double share, Fold<T> fold) {
        if (files.isEmpty()) {
            return List.of();
        }
        double rows = share * (double) DataFile.rows(files);
        double needed = Math.max(rows / ROWS_PER_TASK, share * (double) DataFile.bytes(files) / BYTES_PER_TASK);
        int cores = compute.context().defaultParallelism();
        int tasks = rows < LEAST_ROWS_TO_SHARE && needed < 1 ? 1 : ((int) needed / cores + 1) * cores;
        EventShape events = shape;
        StructType identity =
                TableScan.identity(table, shape.schema()).add(shape.schema().apply(EventShape.KIND));
        RowKeys keys = RowKeys.of(identity, table.key(), List.of());
        JavaRDD<Selection> wanted = groups(files).flatMap(group -> {
            Batch light = group.batch(identity);
            Selection truncates = light.all().where(row -> events.kind(light, row) == EventShape.TRUNCATE);
            Selection others = (touched == null ? light.all() : touched.value().select(light.all(), keys, true))
                    .where(row -> events.kind(light, row) != EventShape.TRUNCATE);
            if (truncates.rows().length + others.rows().length == 0) {
                return Collections.emptyIterator();
            }
            Batch whole = group.batch(events.schema());
            Batch copies = new Batch(events.schema());
            copies.addAll(new Selection(
                    whole,
                    IntStream.of(truncates.rows())
                            .flatMap(row -> IntStream.range(0, tasks).map(task -> row))
                            .toArray()));
            return List.of(new Selection(whole, others.rows()), copies.all()).iterator();
        });
        return BatchShuffle.of(wanted, events.schema(), tasks, some -> route(events, some, tasks))
                .mapPartitions(some -> {
                    Batch batch = new Batch(events.schema());
                    some.forEachRemaining(batch::addAll);
                    return batch.size() == 0
                            ? Collections.<T>emptyIterator()
                            : List.of(fold.run(batch)).iterator();
                })
                .collect();
    }

    /** Writes rows to a new file, or to none if there are none. */
    static List<DataFile> write(Destination destination, StructType schema, Selection rows) throws IOException {
        if (rows.rows().length == 0) {
            return List.of();
        }
        NewFile file = destination.create(ColumnType.flattened(schema));
        file.rows().write(rows);
        return List.of(file.finish());
    }

    private static int[] route(EventShape shape, Selection events, int tasks) {
        long[] hashes = shape.keys().hashes(events.batch());
        int[] routes = new int[hashes.length];
        for (int row : events.rows()) {
            routes[row] = shape.kind(events.batch(), row) == EventShape.TRUNCATE
                    ? row % tasks
                    : (int) ((hashes[row] >>> 33) % tasks);
        }
        return routes;
    }

    private JavaRDD<RowGroup> groups(List<DataFile> files) {
        return RowGroupScan.of(compute.context(), compute.sharedStorage(), folder, files);
    }
}
