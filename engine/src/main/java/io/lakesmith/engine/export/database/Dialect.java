package io.lakesmith.engine.export.database;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.export.rows.TableRows;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** The steps of an export in one kind of database, in their order. No reader sees a change before {@link #commit}. */
interface Dialect {
    /** @param name a table's, after its schema's if one is given */
    Target locate(List<String> name) throws SQLException;

    /** Whether an existing target is as it was when it gave this {@link #mark}. */
    boolean holds(Target target, String mark) throws SQLException;

    /** Starts the transaction, once no other export writes to tables of these names. */
    void begin(List<String> tables) throws SQLException;

    /** Creates a missing target, or refuses one that cannot take the rows. */
    Replacement prepare(Target target, TableRows rows) throws SQLException;

    void stage(Replacement replacement) throws SQLException, IOException;

    /** @param replacements one, or all that have foreign keys, which must hold only once all are swapped */
    void swap(List<Replacement> replacements) throws SQLException, IOException;

    String mark(Replacement replacement) throws SQLException;

    void commit() throws SQLException;

    /** Undoes all since {@link #begin}. */
    void rollback() throws SQLException;

    static LakesmithException noTable(String kind) {
        return LakesmithException.refused(
                "The target is a " + kind + ", and only a table's rows can be replaced. Give as the name of a table.");
    }

    /** @param keys those that delete or change the rows which refer to a deleted one */
    static void refuseCascades(List<String> keys) {
        if (!keys.isEmpty()) {
            throw LakesmithException.refused("Replacing the target's rows would delete or change those that refer to"
                    + " them, through the ON DELETE CASCADE, SET NULL or SET DEFAULT of " + String.join(", ", keys)
                    + ". Make that foreign key NO ACTION, or export to another table.");
        }
    }
}
