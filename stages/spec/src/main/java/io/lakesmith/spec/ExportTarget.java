package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import org.jspecify.annotations.Nullable;

/** One entry under {@code exports}. */
@Internal
public record ExportTarget(String table, String to, @Nullable Database database, Location location) {}
