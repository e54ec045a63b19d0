package io.lakesmith.lake.storage;

import com.amazonaws.services.s3.model.AmazonS3Exception;
import com.amazonaws.services.s3.model.ObjectMetadata;
import com.amazonaws.services.s3.model.PutObjectRequest;
import io.lakesmith.base.LakesmithException;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Collections;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.Invoker;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import org.apache.hadoop.fs.s3a.S3ARetryPolicy;

/**
 * For S3, where one PUT is atomic and {@code If-None-Match: *} makes it refuse an existing object. S3A 3.3 never sends
 * that header, so the request is made here, with S3A's client, encryption settings and retry policy.
 */
final class ConditionalWrites implements AtomicWrites {
    private static final String SINGLE_WRITER = "lakesmith.storage.singleWriter";
    private static final String WRITE_ID = "lakesmith-write";
    private static final int PRECONDITION_FAILED = 412;
    private static final int NOT_IMPLEMENTED = 501;

    /** The buckets that were seen to honour the condition. */
    private static final Set<FileSystem> PROVEN =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final S3AFileSystem bucket;
    private final boolean singleWriter;

    private enum Answer {
        WRITTEN,
        EXISTS,
        UNSUPPORTED
    }

    ConditionalWrites(FileSystem bucket, Configuration configuration) {
        if (!(bucket instanceof S3AFileSystem connector)) {
            throw LakesmithException.usage("Lakesmith writes to S3 through Hadoop's S3AFileSystem, but fs.s3a.impl is "
                    + bucket.getClass().getName() + ". Remove that setting.");
        }
        this.bucket = connector;
        this.singleWriter = configuration.getBoolean(SINGLE_WRITER, false);
    }

    @Override
    public boolean createNew(Path file, byte[] content) throws IOException {
        String id = UUID.randomUUID().toString();
        if (singleWriter) {
            return !bucket.exists(file) && put(file, content, id, false) == Answer.WRITTEN;
        }
        proveCondition(file);
        // When an answer is lost, the retry is refused because of the very object that the first attempt made.
        return put(file, content, id, true) == Answer.WRITTEN || wasWrittenAs(file, id);
    }

    @Override
    public void replace(Path file, byte[] content) throws IOException {
        put(file, content, UUID.randomUUID().toString(), false);
    }

    private boolean wasWrittenAs(Path file, String id) throws IOException {
        try {
            return id.equals(bucket.getObjectMetadata(file).getUserMetaDataOf(WRITE_ID));
        } catch (FileNotFoundException e) {
            return false;
        }
    }

    private void proveCondition(Path beside) throws IOException {
        if (PROVEN.contains(bucket)) {
            return;
        }
        Path probe = AtomicWrites.draftOf(beside);
        byte[] content = {'\n'};
        put(probe, content, "probe", false);
        Answer second = put(probe, content, "probe", true);
        bucket.delete(probe, false);
        if (second != Answer.EXISTS) {
            throw LakesmithException.usage(
                    "The store behind " + bucket.getUri() + " does not honour conditional writes (If-None-Match),"
                            + " so two runs at once could lose a commit. Upgrade it or, if only one process ever writes at a time,"
                            + " add --conf spark.hadoop." + SINGLE_WRITER + "=true.");
        }
        PROVEN.add(bucket);
    }

    /** The policy also retries a 409, which S3 sends while a rival's write is under way. */
    private Answer put(Path file, byte[] content, String id, boolean onlyIfAbsent) throws IOException {
        Invoker retries = new Invoker(new S3ARetryPolicy(bucket.getConf()), Invoker.LOG_EVENT);
        return retries.retry("write", file.toString(), true, () -> {
            ObjectMetadata metadata = bucket.newObjectMetadata(content.length);
            metadata.addUserMetadata(WRITE_ID, id);
            PutObjectRequest request = bucket.getRequestFactory()
                    .newPutObjectRequest(bucket.pathToKey(file), metadata, new ByteArrayInputStream(content));
            request.getRequestClientOptions().setReadLimit(content.length + 1);
            if (onlyIfAbsent) {
                request.putCustomRequestHeader("If-None-Match", "*");
            }
            return send(request, onlyIfAbsent);
        });
    }

    private Answer send(PutObjectRequest request, boolean conditional) throws IOException {
        try {
            bucket.putObject(request).getUpload().waitForUploadResult();
            return Answer.WRITTEN;
        } catch (AmazonS3Exception e) {
            if (conditional && e.getStatusCode() == PRECONDITION_FAILED) {
                return Answer.EXISTS;
            }
            if (conditional && e.getStatusCode() == NOT_IMPLEMENTED) {
                return Answer.UNSUPPORTED;
            }
            throw e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while writing " + request.getKey());
        }
    }
}
