package io.lakesmith.cli.prompt;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.runtime.Failures;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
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
    private static final Duration GRACE = Duration.ofMillis(500);

    final Output output;
    private final String tag = "statement-" + UUID.randomUUID();
    private final CompletableFuture<Optional<LakesmithException>> ended = new CompletableFuture<>();
    private final CompletableFuture<Optional<LakesmithException>> awaited = ended.copy();
    private volatile @Nullable SparkContext spark;

    interface Work {
        void run() throws IOException;
    }

    Answering(Output output) {
        this.output = output;
    }

    /** Returns when the work has ended or is given up, with its failure. */
    Optional<LakesmithException> run(Work work) {
        inBackground("lakesmith statement", () -> {
            Optional<LakesmithException> failure = Optional.of(LakesmithException.fault("The statement failed.", null));
            try {
                work.run();
                failure = Optional.empty();
            } catch (Exception | OutOfMemoryError | StackOverflowError | AssertionError | LinkageError e) {
                failure = output.isCancelled() ? Optional.empty() : Optional.of(Failures.explain(e));
            } finally {
                ended.complete(failure);
            }
        });
        return awaited.join();
    }

    /** From the work's thread, before it starts a job. */
    void uses(SparkContext context) {
        context.addJobTag(tag);
        spark = context;
        output.checkNotCancelled();
    }

    /** Any thread may call it. A query starts one job after another, so they are cancelled until it has ended. */
    void cancel() {
        if (output.isCancelled()) {
            return;
        }
        output.cancel();
        inBackground("lakesmith cancel", () -> {
            long since = System.nanoTime();
            while (!ended.isDone()) {
                SparkContext context = spark;
                if (context != null && !context.isStopped()) {
                    context.cancelJobsWithTag(tag);
                }
                if (System.nanoTime() - since > GRACE.toNanos()) {
                    awaited.complete(Optional.empty());
                }
                LockSupport.parkNanos(CANCEL_EVERY.toNanos());
            }
        });
    }

    private static void inBackground(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
