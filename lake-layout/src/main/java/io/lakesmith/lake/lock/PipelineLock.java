package io.lakesmith.lake.lock;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;

/** Lets one process at a time write a pipeline's tables. A dead holder's lock frees itself. */
public interface PipelineLock extends Closeable {
    /** Called before every commit. It throws when the lock has passed to someone else. */
    void checkHeld() throws IOException;

    /**
     * Waits for the lock.
     *
     * @param folder where the lock's files are kept
     * @param purpose what this process does, for those who wait for it
     * @param onWait told once who holds the lock
     */
    static PipelineLock acquire(Storage storage, Path folder, String purpose, Duration wait, Consumer<String> onWait)
            throws IOException {
        Contender contender = Storage.isLocal(folder)
                ? new LocalLock(storage, folder)
                : new LeaseLock(storage, folder, LeaseLock.TERM);
        long deadline = System.nanoTime() + wait.toNanos();
        for (boolean first = true; ; first = false) {
            Optional<PipelineLock> lock = contender.tryLock(Holder.thisProcess(purpose));
            if (lock.isPresent()) {
                return lock.get();
            }
            if (System.nanoTime() - deadline >= 0) {
                throw new LakesmithException(
                        ExitCode.LOCKED,
                        "Another run holds this pipeline's lock: " + contender.holder()
                                + ". Try again when it has ended, or wait longer with --wait.",
                        null);
            }
            if (first) {
                onWait.accept(contender.holder());
            }
            try {
                Thread.sleep(250);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw LakesmithException.fault("Interrupted while waiting for the pipeline's lock.", e);
            }
        }
    }
}
