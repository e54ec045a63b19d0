package io.lakesmith.cli.watch;

import io.lakesmith.spark.Sessions;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;

/** On SIGINT or SIGTERM, cancels the run under way and gives it a moment to write its record and give back its lease. */
final class Ending implements AutoCloseable {
    /** Before Spark stops and the file systems close. */
    private static final int HOOK_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 100;

    private static final long GRACE_MILLIS = 3000;

    private final Runnable hook = this::end;
    private final Semaphore idle = new Semaphore(1);
    private volatile boolean signalled;

    Ending() {
        ShutdownHookManager.get().addShutdownHook(hook, HOOK_PRIORITY);
    }

    boolean hasCome() {
        return signalled || Thread.currentThread().isInterrupted();
    }

    /** Empty if it is too late to begin. */
    <T> Optional<T> unlessCome(Supplier<T> run) {
        if (hasCome() || !idle.tryAcquire()) {
            return Optional.empty();
        }
        try {
            return Optional.of(run.get());
        } finally {
            idle.release();
        }
    }

    private void end() {
        signalled = true;
        long deadline = Pace.now() + GRACE_MILLIS;
        try {
            while (!idle.tryAcquire(20, TimeUnit.MILLISECONDS) && Pace.now() < deadline) {
                Sessions.first().ifPresent(spark -> spark.sparkContext().cancelAllJobs());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        try {
            ShutdownHookManager.get().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has started.
        }
    }
}
