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
        implements Serializable {}
