package io.lakesmith.lake.storage;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.LakesmithException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The first request to each bucket or name node. It has a deadline, whatever the retry settings, so that a wrong
 * address or key is reported at once and not after the patience that a running job deserves.
 */
final class FirstContact {
    private static final String SECONDS = "lakesmith.storage.contactSeconds";

    private final Set<URI> reached = ConcurrentHashMap.newKeySet();

    FileSystem reach(Path path, Configuration configuration) throws IOException {
        if (!Storage.isS3(path) && !"hdfs".equals(path.toUri().getScheme())) {
            return path.getFileSystem(configuration);
        }
        try {
            FileSystem fileSystem = path.getFileSystem(configuration);
            if (!reached.contains(fileSystem.getUri())) {
                awaitAnswer(fileSystem, path, configuration.getInt(SECONDS, 20));
                reached.add(fileSystem.getUri());
            }
            return fileSystem;
        } catch (IOException | IllegalArgumentException e) {
            throw failure(path, e);
        }
    }

    private static void awaitAnswer(FileSystem fileSystem, Path path, int seconds) throws IOException {
        // S3 names the cause when it refuses a listing, and not when it refuses a look at one object.
        FutureTask<?> request = new FutureTask<>(() ->
                Storage.isS3(path) ? fileSystem.listStatusIterator(path).hasNext() : fileSystem.getFileStatus(path));
        Thread thread = new Thread(request, "first-contact");
        thread.setDaemon(true);
        thread.start();
        try {
            request.get(seconds, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof FileNotFoundException)) {
                throw failure(path, requireNonNull(e.getCause()));
            }
        } catch (TimeoutException e) {
            throw LakesmithException.fault(
                    "No answer from " + fileSystem.getUri() + " within " + seconds
                            + " seconds. Check that the server is up, and "
                            + (Storage.isS3(path)
                                    ? "that AWS_ENDPOINT_URL and the credential variables are right."
                                    : "that the address is right."),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("Interrupted while waiting for " + fileSystem.getUri(), e);
        } finally {
            request.cancel(true);
        }
    }

    private static LakesmithException failure(Path path, Throwable cause) {
        String line = StorageErrors.explain(cause)
                .orElseGet(() -> "Cannot open " + path + ": "
                        + Secrets.redact(String.valueOf(cause.getMessage()))
                                .lines()
                                .findFirst()
                                .orElse("")
                        + ". Check the address and the storage settings.");
        return LakesmithException.fault(line, cause);
    }
}
