package io.lakesmith.engine.export.database;

import io.lakesmith.base.Internal;
import io.lakesmith.engine.export.rows.TableRows;
import io.lakesmith.spec.ExportTarget;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One table that is to stand in a database.
 *
 * @param rows asked for only if they are written
 * @param mark the one that the last export of these very rows gave; null if there was none
 */
@Internal
public record Load(
        ExportTarget entry,
        Supplier<TableRows> rows,
        @Nullable String mark) {}
