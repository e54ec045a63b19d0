package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import org.jspecify.annotations.Nullable;

/** Where a source's raw files come from. It has a table or a query. */
@Internal
public record Extract(Database database, @Nullable String table, @Nullable String query, Location location) {}
