package io.lakesmith.engine.extract;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table or query within a transaction that sees one state of its database, and changes nothing. */
interface Selection {
    /** Asks for the rows whose cursor is at the floor or beyond, or has no position. A database may send others too. */
    record From(Column cursor, Position floor) {}

    Target.Shape shape();

    /** The table's name in its parts, as far as they are known; empty for a query. */
    List<String> table();

    /** Streams the rows. It returns only if the database has sent them all. */
    void read(@Nullable From from, Row.Sink sink) throws SQLException, IOException;
}
