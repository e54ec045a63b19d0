package io.lakesmith.cli.verify;

import io.lakesmith.lake.TableId;

/** What verify found for one table. */
record Finding(String layer, String name, boolean ok, String result) {
    static Finding of(TableId table, boolean ok, String result) {
        return new Finding(table.layer().toString(), table.name(), ok, result);
    }
}
