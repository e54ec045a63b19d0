package io.lakesmith.lake.storage;

import java.util.Objects;
import org.apache.hadoop.fs.EtagSource;
import org.apache.hadoop.fs.FileStatus;

/** Tells two contents of a file apart when their size and time, which S3 keeps to the second, are the same. */
public final class RawVersion {
    private RawVersion() {}

    /** The ETag where the storage has one, else the empty text. */
    public static String of(FileStatus file) {
        return file instanceof EtagSource source
                ? Objects.requireNonNullElse(source.getEtag(), "").replace("\"", "")
                : "";
    }
}
