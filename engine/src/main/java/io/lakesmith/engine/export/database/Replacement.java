package io.lakesmith.engine.export.database;

import java.util.ArrayList;
import java.util.List;

/** The new rows of one target, on their way through a transaction. */
final class Replacement {
    final Target target;
    final Fit fit;

    /** Whether foreign keys lead to or from the target. */
    final boolean linked;

    /** The quoted name of the table that takes the rows first, which may be the target. */
    final String staging;

    final List<String> notes;
    long rows;

    Replacement(Target target, Fit fit, boolean linked, String staging) {
        this.target = target;
        this.fit = fit;
        this.linked = linked;
        this.staging = staging;
        notes = new ArrayList<>(target.exists() ? List.of() : List.of("The target was created."));
        notes.addAll(fit.notes());
    }

    /** The target's columns, in the order of the rows' values. */
    String columns(Statements sql) {
        return sql.quoted(fit.columns().stream().map(TargetColumn::name));
    }
}
