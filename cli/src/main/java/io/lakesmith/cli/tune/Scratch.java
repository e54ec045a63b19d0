package io.lakesmith.cli.tune;

import io.lakesmith.lake.Lake;
import io.lakesmith.lake.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * A folder that one tune has to itself, and that is deleted however it ends. A killed process cannot do that, so the
 * name says when the folder expires, and a later tune deletes it.
 */
final class Scratch implements Closeable {
    private static final Pattern NAME = Pattern.compile("tune-(\\d{1,18})-.*");
    private static final Duration GRACE = Duration.ofHours(1);
    /** Before Spark stops and the file systems close. */
    private static final int HOOK_PRIORITY = FileSystem.SHUTDOWN_HOOK_PRIORITY + 100;

    private final Storage storage;
    private final Path folder;
    private final CountDownLatch deleted = new CountDownLatch(1);
    private final Runnable hook;

    /** @param stop on Ctrl-C, makes the owner end its work and close this */
    Scratch(Lake lake, Duration budget, Runnable stop) throws IOException {
        storage = lake.storage();
        Instant now = Instant.now();
        for (FileStatus other : storage.list(lake.scratch())) {
            Matcher name = NAME.matcher(other.getPath().getName());
            if (name.matches() && Long.parseLong(name.group(1)) < now.getEpochSecond()) {
                storage.delete(other.getPath());
            }
        }
        folder = new Path(
                lake.scratch(), "tune-" + now.plus(budget).plus(GRACE).getEpochSecond() + "-" + UUID.randomUUID());
        hook = () -> {
            stop.run();
            awaitDeletion();
        };
        ShutdownHookManager.get().addShutdownHook(hook, HOOK_PRIORITY);
    }

    Path folder() {
        return folder;
    }

    private void awaitDeletion() {
        try {
            if (!deleted.await(20, TimeUnit.SECONDS)) {
                storage.delete(folder);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            storage.delete(folder);
        } finally {
            deleted.countDown();
            if (!ShutdownHookManager.get().isShutdownInProgress()) {
                ShutdownHookManager.get().removeShutdownHook(hook);
            }
        }
    }
}
