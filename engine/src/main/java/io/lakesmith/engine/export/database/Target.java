package io.lakesmith.engine.export.database;

import org.jspecify.annotations.Nullable;

/**
 * A table of the database, or the place for one, with its names as the database spells them.
 *
 * @param sql the whole name, quoted
 */
record Target(@Nullable String schema, String name, String sql, boolean exists) {}
