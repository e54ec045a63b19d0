package io.lakesmith.lake.batches;

import io.lakesmith.lake.columns.Batch;
import io.lakesmith.lake.columns.BatchShuffle;
import io.lakesmith.lake.columns.CodedColumn;
import io.lakesmith.lake.columns.RowPartitions;
import io.lakesmith.lake.columns.Selection;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.lake.rows.Destination;
import io.lakesmith.lake.rows.NewFile;
import io.lakesmith.spark.StepShare;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.types.StructType;

/**
 * Writes batches as a partitioned, bucketed and sorted table. The size of every partition is known ahead, so their
 * {@link Parts} are dealt evenly to tasks, and each task sorts the numbers of its rows and never the rows themselves.
 *
 * @param zorderBy in place of {@code orderBy}; none may be of the kind PACKED
 * @param bucketBy the columns whose hash divides each partition into {@code buckets} files; it may be empty
 */
public record ArrangedWrite(
        Destination destination,
        StructType schema,
        List<String> partitionColumns,
        List<String> orderBy,
        List<String> zorderBy,
        List<String> bucketBy,
        int buckets)
        implements Serializable {
    /** A partition or a bucket up to this size is written by one task. */
    public static final long MOST_ROWS_PER_FILE = 2_000_000;

    private static final long CELLS_PER_TASK = 12_000_000;
    private static final long LEAST_ROWS_PER_TASK = 100_000;
    /** A task that has gathered this much writes it out, so that very wide rows cannot exhaust the heap. */
    private static final long MOST_BYTES_HELD = 256L << 20;

    /** @param sizes the rows of each partition */
    public List<DataFile> run(JavaRDD<Selection> rows, Map<List<String>, Long> sizes) {
        long total = sizes.values().stream().mapToLong(Long::longValue).sum();
        long rowsPerTask = Math.max(
                1,
                Math.min(
                        CELLS_PER_TASK / schema.size(),
                        Math.max(LEAST_ROWS_PER_TASK, total / rows.context().defaultParallelism() + 1)));
        if (partitionColumns.isEmpty() && !isSorted() && bucketBy.isEmpty()) {
            return rows.coalesce((int) (total / rowsPerTask) + 1)
                    .mapPartitions(this::write)
                    .collect();
        }
        Parts parts = parts(rows, sizes, rowsPerTask);
        HashMap<List<String>, int[]> tasksOfParts = new HashMap<>();
        int task = 0;
        double filled = 0;
        for (Map.Entry<List<String>, Long> partition : sizes.entrySet()) {
            int[] tasks = new int[parts.count(partition.getKey(), partition.getValue())];
            double size = (double) partition.getValue() / tasks.length;
            for (int part = 0; part < tasks.length; part++) {
                if (filled > 0 && filled + size / 2 > rowsPerTask) {
                    task++;
                    filled = 0;
                }
                tasks[part] = task;
                filled += size;
            }
            tasksOfParts.put(partition.getKey(), tasks);
        }
        return BatchShuffle.of(rows, schema, task + 1, selection -> route(selection, parts, tasksOfParts))
                .mapPartitions(this::write)
                .collect();
    }

    private Parts parts(JavaRDD<Selection> rows, Map<List<String>, Long> sizes, long rowsPerTask) {
        if (!bucketBy.isEmpty()) {
            return hashBuckets();
        }
        if (!isSorted()) {
            return new Parts.Shares(rowsPerTask);
        }
        Map<List<String>, Long> large = new HashMap<>(sizes);
        large.values().removeIf(size -> size <= MOST_ROWS_PER_FILE);
        if (large.isEmpty()) {
            return new Parts.Shares(MOST_ROWS_PER_FILE);
        }
        StepShare.expectJobs(2);
        return zorderBy.isEmpty()
                ? SortRanges.sample(this, rows, large, rowsPerTask)
                : ZRanges.sample(this, rows, large, rowsPerTask);
    }

    List<Integer> positions(List<String> columns) {
        return columns.stream().map(schema::fieldIndex).toList();
    }

    private boolean isSorted() {
        return !orderBy.isEmpty() || !zorderBy.isEmpty();
    }

    private HashBuckets hashBuckets() {
        return new HashBuckets(schema, bucketBy, buckets);
    }

    private int[] route(Selection rows, Parts parts, Map<List<String>, int[]> tasksOfParts) {
        RowPartitions partitions = new RowPartitions(rows, schema, partitionColumns);
        int[][] tasksOf =
                partitions.partitions().stream().map(tasksOfParts::get).toArray(int[][]::new);
        IntUnaryOperator partOf = parts.of(rows, partitions);
        int[] tasks = new int[rows.batch().size()];
        for (int row : rows.rows()) {
            int[] choice = tasksOf[partitions.of(row)];
            tasks[row] = choice.length == 1 ? choice[0] : choice[partOf.applyAsInt(row) % choice.length];
        }
        return tasks;
    }

    private Iterator<DataFile> write(Iterator<Selection> input) throws IOException {
        Runtime runtime = Runtime.getRuntime();
        long limit = Math.min(MOST_BYTES_HELD, runtime.maxMemory() / runtime.availableProcessors() / 5);
        List<DataFile> files = new ArrayList<>();
        Batch held = new Batch(schema);
        while (input.hasNext()) {
            held.addAll(byPartition(input.next()));
            if (held.bytes() > limit || !input.hasNext()) {
                writeSorted(held, files);
                held.clear();
            }
        }
        return files.iterator();
    }

    /** While a block is in the processor's cache this is cheap, and each file then gathers its rows from little memory. */
    private Selection byPartition(Selection rows) {
        RowPartitions partitions = new RowPartitions(rows, schema, partitionColumns);
        int count = partitions.partitions().size();
        return count <= 1 ? rows : rows.sortedBy(partitions.ofRows(), count);
    }

    /** The columns in which the partition is null, though one of the rows has a value. */
    private Set<String> emptyText(Batch batch, int[] rows, Map<String, String> partition) {
        return partitionColumns.stream()
                .filter(name -> "".equals(partition.get(name)))
                .filter(name -> {
                    CodedColumn column = batch.column(schema.fieldIndex(name));
                    return Arrays.stream(rows).anyMatch(row -> column.at(row) != CodedColumn.NULL);
                })
                .collect(Collectors.toSet());
    }

    private void writeSorted(Batch held, List<DataFile> files) throws IOException {
        Selection rows = zorderBy.isEmpty() ? held.all() : ZCurve.sorted(held, positions(zorderBy));
        for (int index = orderBy.size() - 1; index >= 0; index--) {
            rows = rows.sortedBy(schema.fieldIndex(orderBy.get(index)));
        }
        int[] fileOfRow = new int[held.size()];
        if (!bucketBy.isEmpty()) {
            fileOfRow = hashBuckets().ofRows(rows);
            rows = rows.sortedBy(fileOfRow, buckets);
        }
        RowPartitions partitions = new RowPartitions(rows, schema, partitionColumns);
        rows = rows.sortedBy(partitions.ofRows(), partitions.partitions().size());
        for (int row = 0; row < fileOfRow.length; row++) {
            fileOfRow[row] += partitions.of(row) * buckets;
        }
        StructType stored = Columns.without(schema, partitionColumns);
        Batch data = held.select(
                Arrays.stream(stored.fieldNames()).mapToInt(schema::fieldIndex).toArray());
        int from = 0;
        while (from < rows.rows().length) {
            int to = rows.endOfRun(fileOfRow, from);
            Iterator<String> values = partitions
                    .partitions()
                    .get(partitions.of(rows.rows()[from]))
                    .iterator();
            Map<String, String> partition = new LinkedHashMap<>();
            partitionColumns.forEach(column -> partition.put(column, values.next()));
            NewFile file = destination.create(stored, partition);
            int[] members = Arrays.copyOfRange(rows.rows(), from, to);
            file.rows().write(new Selection(data, members));
            files.add(file.finish().withEmptyText(emptyText(held, members, partition)));
            from = to;
        }
    }
}
