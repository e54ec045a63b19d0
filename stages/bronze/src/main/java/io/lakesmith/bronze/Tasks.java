package io.lakesmith.bronze;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;

/** Spreads pieces of files over Spark tasks. */
final class Tasks {
    /** Files are scanned in blocks of this size. A file's digest is that of its blocks' digests, so it must not change. */
    static final long BLOCK_BYTES = 16L << 20;

    private static final long LARGEST_TASK_BLOCKS = 8;
    /** What opening a file costs, in bytes read. */
    private static final long OPENING_BYTES = 64L << 10;

    private final JavaSparkContext spark;
    private final long bytesPerTask;

    Tasks(JavaSparkContext spark, Collection<ListedFile> files) {
        this.spark = spark;
        long total =
                files.stream().mapToLong(file -> file.size() + OPENING_BYTES).sum();
        this.bytesPerTask = BLOCK_BYTES
                * Math.max(1, Math.min(LARGEST_TASK_BLOCKS, total / BLOCK_BYTES / (4L * spark.defaultParallelism())));
    }

    /** A whole number of blocks. */
    long bytesPerTask() {
        return bytesPerTask;
    }

    /** Groups neighbouring pieces until each group is a task's worth. */
    <T> List<List<T>> pack(List<T> pieces, java.util.function.ToLongFunction<T> bytes) {
        List<List<T>> groups = new ArrayList<>();
        long filled = bytesPerTask;
        for (T piece : pieces) {
            if (filled >= bytesPerTask) {
                groups.add(new ArrayList<>());
                filled = 0;
            }
            groups.get(groups.size() - 1).add(piece);
            filled += bytes.applyAsLong(piece) + OPENING_BYTES;
        }
        return groups;
    }

    /** Runs one task for each group, and returns the results in the groups' order. */
    <T, R> List<R> run(List<List<T>> groups, FlatMapFunction<List<T>, R> task) {
        return groups.isEmpty()
                ? List.of()
                : spark.parallelize(groups, groups.size()).flatMap(task).collect();
    }
}
