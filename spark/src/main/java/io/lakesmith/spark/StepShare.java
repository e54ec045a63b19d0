package io.lakesmith.spark;

import io.lakesmith.base.Internal;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerEvent;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.StageInfo;
import org.apache.spark.sql.execution.SparkPlanInfo;
import org.apache.spark.sql.execution.ui.SparkListenerSQLExecutionStart;

/** Follows the jobs that the calling thread starts until it closes this, and tells any thread the share that is done. */
@Internal
public final class StepShare implements AutoCloseable {
    private static final ThreadLocal<Share> OF_THREAD = new ThreadLocal<>();

    private final SparkContext spark;
    private final Share share = new Share();
    private final Events events;

    public StepShare(SparkContext spark, String label) {
        this.spark = spark;
        events = new Events(label, share);
        spark.setLocalProperty(StepTicker.STEP, label);
        spark.addSparkListener(events);
        OF_THREAD.set(share);
    }

    /** Says that the calling thread's step has at least that many jobs ahead, so that the first does not take up its whole share. */
    public static void expectJobs(int count) {
        Share share = OF_THREAD.get();
        if (share != null) {
            share.expect(count);
        }
    }

    /** From 0 to 99, and never less than before. */
    public int percent() {
        return share.percent(System.nanoTime());
    }

    @Override
    public void close() {
        OF_THREAD.remove();
        spark.removeSparkListener(events);
        spark.setLocalProperty(StepTicker.STEP, null);
    }

    private static final class Events extends SparkListener {
        private final String label;
        private final Share share;

        Events(String label, Share share) {
            this.label = label;
            this.share = share;
        }

        @Override
        public void onJobStart(SparkListenerJobStart event) {
            if (event.properties() != null && label.equals(event.properties().getProperty(StepTicker.STEP))) {
                share.jobStarted(
                        event.jobId(),
                        Seqs.list(event.stageInfos()).stream()
                                .map(Events::stageOf)
                                .toList(),
                        System.nanoTime());
            }
        }

        private static Share.Stage stageOf(StageInfo stage) {
            return new Share.Stage(
                    stage.stageId(),
                    stage.numTasks(),
                    Seqs.list(stage.parentIds()).stream()
                            .map(Integer.class::cast)
                            .toList());
        }

        @Override
        public void onStageSubmitted(SparkListenerStageSubmitted event) {
            share.stageStarted(event.stageInfo().stageId());
        }

        @Override
        public void onTaskEnd(SparkListenerTaskEnd event) {
            if (event.taskInfo().successful()) {
                share.taskDone(event.stageId());
            }
        }

        @Override
        public void onJobEnd(SparkListenerJobEnd event) {
            share.jobEnded(event.jobId(), System.nanoTime());
        }

        /** An adaptive query runs a job for each exchange, and one for its result. */
        @Override
        public void onOtherEvent(SparkListenerEvent event) {
            if (event instanceof SparkListenerSQLExecutionStart query
                    && label.equals(query.description())
                    && query.sparkPlanInfo().nodeName().equals("AdaptiveSparkPlan")) {
                share.expect(1 + exchangesIn(query.sparkPlanInfo()));
            }
        }

        private static int exchangesIn(SparkPlanInfo plan) {
            return (plan.nodeName().endsWith("Exchange") ? 1 : 0)
                    + Seqs.list(plan.children()).stream()
                            .mapToInt(Events::exchangesIn)
                            .sum();
        }
    }
}
