package io.lakesmith.lake.columns;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.types.StructType;
import scala.Tuple2;

/** Moves rows between tasks as blocks of coded columns, which are a fraction of the size of Spark's rows and need no sort. */
public final class BatchShuffle {
    private BatchShuffle() {}

    public interface Router extends Serializable {
        /** For each row of the batch, the task that it goes to. Only selected rows are looked at. */
        int[] tasksOf(Selection rows);
    }

    public static JavaRDD<Selection> of(JavaRDD<Selection> input, StructType schema, int tasks, Router router) {
        // One task can take a small input straight from its source.
        if (tasks == 1 && input.getNumPartitions() <= 2) {
            return input.coalesce(1);
        }
        return input.flatMapToPair(
                        rows -> blocks(rows, router.tasksOf(rows), tasks).iterator())
                .partitionBy(new HashPartitioner(tasks))
                .map(block -> Batch.unpack(schema, block._2()).all());
    }

    private static List<Tuple2<Integer, byte[]>> blocks(Selection rows, int[] taskOfRow, int tasks) {
        Selection sorted = rows.sortedBy(taskOfRow, tasks);
        List<Tuple2<Integer, byte[]>> blocks = new ArrayList<>();
        int from = 0;
        while (from < sorted.rows().length) {
            int to = sorted.endOfRun(taskOfRow, from);
            blocks.add(new Tuple2<>(taskOfRow[sorted.rows()[from]], rows.batch().pack(sorted.rows(), from, to)));
            from = to;
        }
        return blocks;
    }
}
