package io.lakesmith.cli.prompt;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.runtime.Failures;
import io.lakesmith.spark.OwnJobs;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;

/**
 * One statement at work, in a thread of its own. So it leaves nothing behind in a thread that later ones use, and the prompt
 * can come back from one that is busy where Spark cannot stop it.
 */
final class Answering {
    private static final Duration CANCEL_EVERY = Duration.ofMillis(50);

    /** How long a cancelled statement is waited for. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    final Output output;
    private final CompletableFuture<Optional<LakesmithException>> ended = new CompletableFuture<>();
    private final CompletableFuture<Void> cancelled = new CompletableFuture<>();
    private volatile @Nullable OwnJobs jobs;
    private boolean lingers;

    interface Work {
        void run() throws IOException;
    }

    Answering(Output output) {
        this.output = output;
    }

    /** Returns when the work has ended or is given up, with its failure. */
    Optional<LakesmithException> run(Work work) {
        inBackground("lakesmith statement", () -> attempt(work));
        CompletableFuture.anyOf(ended, cancelled).join();
        try {
            if (!output.isCancelled()) {
                return ended.join();
            }
            stop();
            return Optional.empty();
        } finally {
            Optional.ofNullable(jobs).ifPresent(OwnJobs::close);
        }
    }

    private void attempt(Work work) {
        Optional<LakesmithException> failure = Optional.of(LakesmithException.fault("The statement failed.", null));
        try {
            work.run();
            failure = Optional.empty();
        } catch (Exception | OutOfMemoryError | StackOverflowError | AssertionError | LinkageError e) {
            failure = output.isCancelled() ? Optional.empty() : Optional.of(Failures.explain(e));
        } finally {
            ended.complete(failure);
        }
    }

    /** From the work's thread, before it starts a job. */
    void uses(SparkContext spark) {
        output.checkNotCancelled();
        jobs = new OwnJobs(spark);
        output.checkNotCancelled();
    }

    /** Any thread may call it. */
    void cancel() {
        output.cancel();
        cancelled.complete(null);
    }

    /** Whether tasks of a cancelled statement were still running when it was given up. */
    boolean lingers() {
        return lingers;
    }

    /** A query starts one job after another, so they are cancelled until its thread has ended. */
    private void stop() {
        OwnJobs own = jobs;
        if (own == null) {
            return;
        }
        long since = System.nanoTime();
        do {
            cancelAndPause(own);
        } while ((!ended.isDone() || own.haveTasks()) && System.nanoTime() - since < GRACE.toNanos());
        lingers = own.haveTasks();
        own.writeOffTasks();
        inBackground("lakesmith cancel", () -> {
            while (!ended.isDone()) {
                cancelAndPause(own);
            }
        });
    }

    private static void cancelAndPause(OwnJobs jobs) {
        jobs.cancel();
        LockSupport.parkNanos(CANCEL_EVERY.toNanos());
    }

    private static void inBackground(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
