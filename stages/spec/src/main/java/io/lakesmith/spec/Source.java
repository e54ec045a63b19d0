package io.lakesmith.spec;

import io.lakesmith.formats.ReadOptions;
import java.io.Serializable;
import java.util.List;

/** A set of raw files that becomes one bronze table. */
public record Source(
        String name,
        List<String> files,
        ReadOptions options,
        boolean skipBadFiles,
        boolean keepIdenticalFiles,
        Location location)
        implements Serializable {
    /** The column that holds the {@code {date}} of a file's path. */
    public static final String DATE_COLUMN = "_date";

    public List<FileGlob> globs() {
        return files.stream().map(FileGlob::of).toList();
    }

    public boolean hasDate() {
        return globs().stream().anyMatch(FileGlob::hasDate);
    }
}
