package io.lakesmith.cli.watch;

import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * A definition or a raw file, as one look saw it.
 *
 * @param modified by the storage's clock, in milliseconds
 * @param copy names the full copy that it is a part of, whose files must be read together
 */
record WatchedFile(
        String name,
        Path path,
        long size,
        String version,
        long modified,
        Kind kind,
        @Nullable String copy) {
    enum Kind {
        DEFINITION,
        RAW,
        /** A raw file that cannot be half written. */
        WHOLE
    }
}
