package io.lakesmith.spark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Estimates how much of a step is done, from the tasks of its jobs. A step's later jobs are not known ahead, so what gets
 * done between two readings is taken as a part of what was then left. That way the share never falls.
 */
final class Share {
    /** In jobs: what is kept back for work that nobody announced. */
    private static final double RESERVE = 0.05;

    /** A job that ends sooner is no noticeable part of a long step. */
    private static final long NOTICEABLE_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Map<Integer, Job> jobs = new HashMap<>();
    private int expected;
    private double share;

    /** The work of jobs that have ended since the last reading. */
    private double unread;

    record Stage(int id, int tasks, List<Integer> parents) {}

    private static final class Job {
        final long started;
        final Map<Integer, Stage> stages = new HashMap<>();

        /** For each stage that has begun. */
        final Map<Integer, Integer> tasksDone = new HashMap<>();

        double read;

        Job(long started) {
            this.started = started;
        }

        double done() {
            return stages.values().stream()
                    .mapToDouble(stage ->
                            Math.min(1, tasksDone.getOrDefault(stage.id, 0) / (double) Math.max(1, stage.tasks)))
                    .average()
                    .orElse(0);
        }

        /** Spark lists the stages whose results it has already, and never runs them. */
        void dropSkippedBefore(Stage stage) {
            for (int id : stage.parents) {
                Stage skipped = tasksDone.containsKey(id) ? null : stages.remove(id);
                if (skipped != null) {
                    dropSkippedBefore(skipped);
                }
            }
        }
    }

    /** At least that many jobs are still to start. */
    synchronized void expect(int count) {
        expected = Math.max(expected, count);
    }

    synchronized void jobStarted(int id, List<Stage> stages, long nanoTime) {
        Job job = new Job(nanoTime);
        stages.forEach(stage -> job.stages.put(stage.id, stage));
        jobs.put(id, job);
        expected = Math.max(0, expected - 1);
    }

    synchronized void stageStarted(int id) {
        for (Job job : jobs.values()) {
            Stage stage = job.stages.get(id);
            if (stage != null) {
                job.tasksDone.putIfAbsent(id, 0);
                job.dropSkippedBefore(stage);
            }
        }
    }

    synchronized void taskDone(int stage) {
        jobs.values().forEach(job -> job.tasksDone.computeIfPresent(stage, (id, done) -> done + 1));
    }

    synchronized void jobEnded(int id, long nanoTime) {
        Job job = jobs.remove(id);
        if (job != null && nanoTime - job.started >= NOTICEABLE_NANOS) {
            unread += 1 - job.read;
        }
    }

    /** From 0 to 99. */
    synchronized int percent(long nanoTime) {
        double gained = unread;
        double left = expected + RESERVE;
        unread = 0;
        for (Job job : jobs.values()) {
            double done = nanoTime - job.started < NOTICEABLE_NANOS ? 0 : Math.max(job.read, job.done());
            gained += done - job.read;
            left += 1 - done;
            job.read = done;
        }
        share += (1 - share) * gained / (gained + left);
        return Math.min(99, (int) (100 * share));
    }
}
