package io.lakesmith.spark;

import io.lakesmith.base.Internal;
import java.io.IOException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.DistributedFileSystem;

/** Asks HDFS whether a file has a writer. Its listed size and time do not follow the writes, and so cannot tell. */
@Internal
public final class HdfsWriters {
    private HdfsWriters() {}

    /** False on any other file system. */
    public static boolean isOpen(FileSystem files, Path file) throws IOException {
        return files instanceof DistributedFileSystem hdfs && !hdfs.isFileClosed(file);
    }
}
