package io.lakesmith.lake.columns;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.codegen.LazilyGeneratedOrdering;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Cuts sorted partitions that are too large for one task into ranges of their sort key, so that their files do not overlap.
 * The bounds come from a sample, which costs one more pass over the rows.
 *
 * @param key the positions of the sort columns
 * @param bounds for each partition that is cut, the least key of every range but the first
 */
record SortRanges(List<Integer> key, LazilyGeneratedOrdering order, Map<List<String>, List<InternalRow>> bounds)
        implements Parts {
    private static final int SAMPLES_PER_RANGE = 400;

    private record Sampled(List<String> partition, InternalRow key) implements Serializable {}

    /** @param large the rows of each partition that is to be cut */
    static SortRanges sample(
            BatchWrite write, JavaRDD<Selection> rows, Map<List<String>, Long> large, long rowsPerRange) {
        List<Integer> key =
                write.orderBy().stream().map(write.schema()::fieldIndex).toList();
        LazilyGeneratedOrdering order = LazilyGeneratedOrdering.forSchema(keySchema(write));
        HashSet<List<String>> wanted = new HashSet<>(large.keySet());
        long oneIn = Math.max(1, rowsPerRange / SAMPLES_PER_RANGE);
        List<Sampled> sample = rows.mapPartitions(batches -> draw(write, batches, key, oneIn).stream()
                        .filter(sampled -> wanted.contains(sampled.partition()))
                        .iterator())
                .collect();
        Map<List<String>, List<InternalRow>> bounds = new HashMap<>();
        sample.stream()
                .collect(Collectors.groupingBy(
                        Sampled::partition, Collectors.mapping(Sampled::key, Collectors.toList())))
                .forEach((partition, keys) -> bounds.put(
                        partition,
                        boundsOf(keys, order, Parts.shares(requireNonNull(large.get(partition)), rowsPerRange))));
        return new SortRanges(key, order, bounds);
    }

    private static StructType keySchema(BatchWrite write) {
        return new StructType(
                write.orderBy().stream().map(write.schema()::apply).toArray(StructField[]::new));
    }

    private static List<Sampled> draw(BatchWrite write, Iterator<Selection> batches, List<Integer> key, long oneIn) {
        SplittableRandom random = new SplittableRandom(TaskContext.getPartitionId());
        UnsafeProjection detach = UnsafeProjection.create(keySchema(write));
        List<Sampled> sample = new ArrayList<>();
        while (batches.hasNext()) {
            Selection drawn = batches.next().where(row -> random.nextLong(oneIn) == 0);
            RowPartitions partitions = new RowPartitions(drawn, write.schema(), write.partitionColumns());
            Batch keys = keysOf(drawn, key);
            for (int row : drawn.rows()) {
                sample.add(new Sampled(
                        partitions.partitions().get(partitions.of(row)),
                        detach.apply(keys.row(row)).copy()));
            }
        }
        return sample;
    }

    private static List<InternalRow> boundsOf(List<InternalRow> sample, LazilyGeneratedOrdering order, int ranges) {
        List<InternalRow> sorted = sample.stream().sorted(order).toList();
        TreeSet<InternalRow> bounds = new TreeSet<>(order);
        for (int range = 1; range < ranges; range++) {
            bounds.add(sorted.get((int) ((long) range * sorted.size() / ranges)));
        }
        return new ArrayList<>(bounds);
    }

    private static Batch keysOf(Selection rows, List<Integer> key) {
        return rows.batch().select(key.stream().mapToInt(Integer::intValue).toArray());
    }

    @Override
    public int count(List<String> partition, long rows) {
        return bounds.getOrDefault(partition, List.of()).size() + 1;
    }

    @Override
    public IntUnaryOperator of(Selection rows, RowPartitions partitions) {
        List<List<InternalRow>> boundsOfPartition = partitions.partitions().stream()
                .map(partition -> bounds.getOrDefault(partition, List.of()))
                .toList();
        Batch keys = keysOf(rows, key);
        return row -> {
            List<InternalRow> own = boundsOfPartition.get(partitions.of(row));
            return own.isEmpty() ? 0 : Math.abs(Collections.binarySearch(own, keys.row(row), order) + 1);
        };
    }
}
