package io.lakesmith.spark;

import io.lakesmith.base.Internal;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskState;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import org.apache.spark.scheduler.local.LocalSchedulerBackend;

/** The jobs that the calling thread starts from now on, for another thread to cancel. Nothing else may use Spark meanwhile. */
@Internal
public final class OwnJobs implements AutoCloseable {
    private final SparkContext spark;
    private final String tag = "lakesmith-" + UUID.randomUUID();
    private final Set<Long> tasks = ConcurrentHashMap.newKeySet();
    private final SparkListener listener = new SparkListener() {
        @Override
        public void onTaskStart(SparkListenerTaskStart event) {
            tasks.add(event.taskInfo().taskId());
        }

        @Override
        public void onTaskEnd(SparkListenerTaskEnd event) {
            tasks.remove(event.taskInfo().taskId());
        }
    };

    public OwnJobs(SparkContext spark) {
        this.spark = spark;
        spark.addJobTag(tag);
        spark.addSparkListener(listener);
    }

    /** Those that run now. Their tasks end when they next look up from their work. */
    public void cancel() {
        if (!spark.isStopped()) {
            spark.cancelJobsWithTag(tag);
        }
    }

    public boolean haveTasks() {
        return !tasks.isEmpty();
    }

    /**
     * Some compiled loops, such as that of a cross join, hardly ever look up, and no thread can be ended safely. So a Spark
     * inside this process is told that those tasks have ended, and gives their places to later ones.
     */
    public void writeOffTasks() {
        if (spark.schedulerBackend() instanceof LocalSchedulerBackend local) {
            tasks.forEach(task -> local.statusUpdate(task, TaskState.KILLED(), ByteBuffer.allocate(0)));
        }
        tasks.clear();
    }

    @Override
    public void close() {
        if (!spark.isStopped()) {
            spark.removeSparkListener(listener);
        }
    }
}
