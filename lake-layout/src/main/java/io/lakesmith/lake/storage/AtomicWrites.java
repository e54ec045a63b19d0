package io.lakesmith.lake.storage;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/** All-or-nothing writes of small files, which each kind of storage gives in its own way. */
interface AtomicWrites {
    /** A hidden name beside the file, for writing it before it is put in place. */
    static Path draftOf(Path file) {
        return new Path(file.getParent(), "." + file.getName() + "." + UUID.randomUUID() + ".tmp");
    }

    boolean createNew(Path file, byte[] content) throws IOException;

    void replace(Path file, byte[] content) throws IOException;
}
