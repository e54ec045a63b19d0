package io.lakesmith.spark;

import io.lakesmith.base.Words;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;

/** Counts the rows that the calling thread's Spark jobs read, and reports them every few seconds. */
public final class StepTicker extends SparkListener implements AutoCloseable {
    static final String STEP = "spark.job.description";
    private static final long INTERVAL_MILLIS = 5000;

    private final SparkContext spark;
    private final String label;
    private final Set<Integer> stages = ConcurrentHashMap.newKeySet();
    private final AtomicLong rows = new AtomicLong();
    private final Timer timer = new Timer("progress", true);

    public StepTicker(SparkContext spark, String label, Consumer<String> say) {
        this.spark = spark;
        this.label = label;
        spark.setLocalProperty(STEP, label);
        spark.addSparkListener(this);
        long started = System.nanoTime();
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started);
                        say.accept("  " + label + ": "
                                + (rows.get() == 0 ? "" : Words.count(rows.get(), "row") + " read, ") + seconds + " s");
                    }
                },
                INTERVAL_MILLIS,
                INTERVAL_MILLIS);
    }

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted event) {
        if (event.properties() != null && label.equals(event.properties().getProperty(STEP))) {
            stages.add(event.stageInfo().stageId());
        }
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd event) {
        if (stages.contains(event.stageId()) && event.taskMetrics() != null) {
            rows.addAndGet(event.taskMetrics().inputMetrics().recordsRead());
        }
    }

    @Override
    public void close() {
        timer.cancel();
        spark.removeSparkListener(this);
        spark.setLocalProperty(STEP, null);
    }
}
