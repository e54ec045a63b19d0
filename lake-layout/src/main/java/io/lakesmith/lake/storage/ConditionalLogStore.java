package io.lakesmith.lake.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.delta.storage.HadoopFileSystemLogStore;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.Iterator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/**
 * Lets any delta-spark job commit to S3 as Lakesmith does, with a conditional write. Delta's own store for S3 is safe
 * within one JVM only. Name this class in {@code spark.delta.logStore.s3a.impl}.
 */
public final class ConditionalLogStore extends HadoopFileSystemLogStore {
    public ConditionalLogStore(Configuration configuration) {
        super(configuration);
    }

    @Override
    public void write(Path file, Iterator<String> actions, Boolean overwrite, Configuration configuration)
            throws IOException {
        StringBuilder lines = new StringBuilder();
        actions.forEachRemaining(action -> lines.append(action).append('\n'));
        byte[] content = lines.toString().getBytes(UTF_8);
        Storage storage = new Storage(configuration);
        if (overwrite) {
            storage.replace(file, content);
        } else if (!storage.createNew(file, content)) {
            throw new FileAlreadyExistsException(file.toString());
        }
    }

    @Override
    public Boolean isPartialWriteVisible(Path file, Configuration configuration) {
        return false;
    }
}
