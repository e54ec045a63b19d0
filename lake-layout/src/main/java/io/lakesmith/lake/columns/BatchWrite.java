package io.lakesmith.lake.columns;

import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.lake.rows.Destination;
import io.lakesmith.lake.rows.NewFile;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.types.StructType;

/**
 * Writes batches as a partitioned and sorted table. The size of every partition is known ahead, so partitions are dealt
 * evenly to tasks with no sampling, and each task sorts the numbers of its rows and never the rows themselves.
 */
public record BatchWrite(
        Destination destination, StructType schema, List<String> partitionColumns, List<String> orderBy)
        implements Serializable {
    private static final long CELLS_PER_TASK = 12_000_000;
    private static final long LEAST_ROWS_PER_TASK = 100_000;
    /** A task that has gathered this much writes it out, so that very wide rows cannot exhaust the heap. */
    private static final long MOST_BYTES_HELD = 256L << 20;

    /** The tasks that share a partition. */
    private record Route(int first, int count) implements Serializable {}

    /** @param sizes the rows of each partition */
    public List<DataFile> run(JavaRDD<Selection> rows, Map<List<String>, Long> sizes) {
        long total = sizes.values().stream().mapToLong(Long::longValue).sum();
        long rowsPerTask = Math.max(
                1,
                Math.min(
                        CELLS_PER_TASK / schema.size(),
                        Math.max(LEAST_ROWS_PER_TASK, total / rows.context().defaultParallelism() + 1)));
        if (partitionColumns.isEmpty() && orderBy.isEmpty()) {
            return rows.coalesce((int) (total / rowsPerTask) + 1)
                    .mapPartitions(this::write)
                    .collect();
        }
        HashMap<List<String>, Route> routes = new HashMap<>();
        int task = 0;
        long filled = 0;
        for (Map.Entry<List<String>, Long> partition : sizes.entrySet()) {
            if (filled >= rowsPerTask) {
                task++;
                filled = 0;
            }
            int count = orderBy.isEmpty() ? (int) Math.max(1, partition.getValue() / rowsPerTask) : 1;
            routes.put(partition.getKey(), new Route(task, count));
            task += count - 1;
            filled += partition.getValue() / count;
        }
        return BatchShuffle.of(rows, schema, task + 1, selection -> route(selection, routes))
                .mapPartitions(this::write)
                .collect();
    }

    private int[] route(Selection rows, Map<List<String>, Route> routes) {
        RowPartitions partitions = new RowPartitions(rows, schema, partitionColumns);
        Route[] routeOf = partitions.partitions().stream().map(routes::get).toArray(Route[]::new);
        int[] tasks = new int[rows.batch().size()];
        int turn = TaskContext.getPartitionId();
        for (int row : rows.rows()) {
            Route route = routeOf[partitions.of(row)];
            tasks[row] = route.count() == 1 ? route.first() : route.first() + (turn + (row >>> 12)) % route.count();
        }
        return tasks;
    }

    private Iterator<DataFile> write(Iterator<Selection> input) throws IOException {
        Runtime runtime = Runtime.getRuntime();
        long limit = Math.min(MOST_BYTES_HELD, runtime.maxMemory() / runtime.availableProcessors() / 5);
        List<DataFile> files = new ArrayList<>();
        Batch held = new Batch(schema);
        while (input.hasNext()) {
            held.addAll(input.next());
            if (held.bytes() > limit || !input.hasNext()) {
                writeSorted(held, files);
                held.clear();
            }
        }
        return files.iterator();
    }

    private void writeSorted(Batch held, List<DataFile> files) throws IOException {
        Selection rows = held.all();
        for (int index = orderBy.size() - 1; index >= 0; index--) {
            rows = rows.sortedBy(schema.fieldIndex(orderBy.get(index)));
        }
        RowPartitions partitions = new RowPartitions(rows, schema, partitionColumns);
        rows = rows.sortedBy(partitions.ofRows(), partitions.partitions().size());
        StructType stored = Columns.without(schema, partitionColumns);
        Batch data = held.select(
                Arrays.stream(stored.fieldNames()).mapToInt(schema::fieldIndex).toArray());
        int from = 0;
        while (from < rows.rows().length) {
            int to = rows.endOfRun(partitions.ofRows(), from);
            Iterator<String> values = partitions
                    .partitions()
                    .get(partitions.of(rows.rows()[from]))
                    .iterator();
            Map<String, String> partition = new LinkedHashMap<>();
            partitionColumns.forEach(column -> partition.put(column, values.next()));
            NewFile file = destination.create(stored, partition);
            file.rows().write(new Selection(data, Arrays.copyOfRange(rows.rows(), from, to)));
            files.add(file.finish());
            from = to;
        }
    }
}
