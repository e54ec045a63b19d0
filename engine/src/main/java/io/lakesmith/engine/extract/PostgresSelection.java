package io.lakesmith.engine.extract;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.parquet.RawFileWriter.Kind;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/** A table or query of PostgreSQL, read with a binary COPY. Omitted columns never leave the server. */
final class PostgresSelection implements Selection {
    /** The settings after the first make the text of values the same on every server. */
    private static final String BEGIN = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY;"
            + " SET LOCAL IntervalStyle = iso_8601; SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = hex";

    private static final String LOCK_NOT_AVAILABLE = "55P03";
    private static final int MOST_ATTEMPTS = 20;
    private static final Set<Kind> HAVE_INFINITY =
            Set.of(Kind.DATE, Kind.TIMESTAMP, Kind.LOCAL_TIMESTAMP, Kind.FLOAT, Kind.DOUBLE);

    private final Connection connection;
    private final Target target;
    private final List<String> table;
    private final List<PostgresType> types = new ArrayList<>();
    private final Target.Shape shape;

    /** What follows FROM. It numbers the columns, whose own names may repeat. */
    private final String source;

    /**
     * Begins the transaction, and locks all that it will read. A snapshot that is older than a TRUNCATE or a rewrite shows
     * the table empty, so after any wait for a lock, or one such change, it begins again.
     */
    static List<Selection> open(Connection connection, List<Target> targets) throws SQLException {
        connection.setAutoCommit(false);
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            boolean mayWait = attempt % 2 == 1;
            execute(connection, BEGIN + (mayWait ? "" : "; SET LOCAL lock_timeout = 1"));
            List<Selection> selections = new ArrayList<>();
            for (Target target : targets) {
                try {
                    selections.add(new PostgresSelection(connection, target));
                } catch (SQLException e) {
                    if (mayWait || !LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
                        throw target.failure(e);
                    }
                    break;
                }
            }
            if (!mayWait && selections.size() == targets.size() && !isRewritten(connection)) {
                execute(connection, "SET LOCAL lock_timeout TO DEFAULT");
                return selections;
            }
            connection.rollback();
        }
        throw LakesmithException.fault(
                "Cannot extract from " + targets.get(0).extract().database()
                        + ": other sessions keep locking its tables. Try again once they have ended.",
                null);
    }

    /** Whether a table that this transaction has locked got new files after its snapshot. The function sees the present. */
    private static boolean isRewritten(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rewritten = statement.executeQuery(
                        "SELECT 1 FROM pg_catalog.pg_locks"
                                + " LEFT JOIN pg_catalog.pg_class c ON c.oid = relation"
                                + " WHERE pid = pg_catalog.pg_backend_pid() AND locktype = 'relation' AND (c.oid IS NULL"
                                + " OR relfilenode NOT IN (0, coalesce(pg_catalog.pg_relation_filenode(relation), relfilenode)))")) {
            return rewritten.next();
        }
    }

    private PostgresSelection(Connection connection, Target target) throws SQLException {
        this.connection = connection;
        this.target = target;
        String query = target.extract().query();
        table = query == null
                ? find(new TableName(requireNonNull(target.extract().table())))
                : List.of();
        String relation = query == null ? TableName.quoted(table.subList(1, 3), "\"") : "(\n" + query + "\n)";
        if (query == null) {
            // Only described, since the user may lack the right to read an omitted column.
            try (PreparedStatement all = connection.prepareStatement("SELECT * FROM " + relation)) {
                shape = describe(requireNonNull(all.getMetaData()));
            }
        } else {
            try (Statement statement = connection.createStatement()) {
                statement.setEscapeProcessing(false);
                try (ResultSet none = statement.executeQuery("SELECT * FROM " + relation + " AS q LIMIT 0")) {
                    shape = describe(none.getMetaData());
                }
            }
        }
        source = relation
                + IntStream.range(0, types.size())
                        .mapToObj(PostgresSelection::alias)
                        .collect(Collectors.joining(", ", " AS q (", ")"));
        execute(connection, select() + " LIMIT 0");
    }

    private static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            statement.execute(sql);
        }
    }

    /** The database, the schema and the table. */
    private List<String> find(TableName name) throws SQLException {
        try (PreparedStatement lookUp = connection.prepareStatement(
                "SELECT pg_catalog.current_database(), nspname, relname FROM pg_catalog.pg_class c"
                        + " JOIN pg_catalog.pg_namespace n ON n.oid = relnamespace"
                        + " WHERE c.oid = pg_catalog.to_regclass(?)")) {
            for (List<String> parts : name.readings(connection.getMetaData())) {
                if (parts.size() <= 2 || (parts.size() == 3 && parts.get(0).equals(connection.getCatalog()))) {
                    lookUp.setString(1, TableName.quoted(parts, "\""));
                    try (ResultSet found = lookUp.executeQuery()) {
                        if (found.next()) {
                            return List.of(found.getString(1), found.getString(2), found.getString(3));
                        }
                    }
                }
            }
        }
        throw name.missing(target, connection);
    }

    private Target.Shape describe(ResultSetMetaData described) throws SQLException {
        for (int column = 1; column <= described.getColumnCount(); column++) {
            types.add(PostgresType.of(described.getColumnTypeName(column), described.getColumnType(column)));
        }
        return target.shape(described, place -> types.get(place).kind());
    }

    private static String alias(int place) {
        return "c" + (place + 1);
    }

    private String select() {
        return shape.columns().stream()
                .map(column -> types.get(column.place()).select(alias(column.place())))
                .collect(Collectors.joining(", ", "SELECT ", " FROM " + source));
    }

    /** COPY takes no parameters. The floor's text is made of digits and signs alone. */
    private String where(@Nullable From from) {
        if (from == null
                || !types.get(from.cursor().place()).ordered()
                || !from.floor().isPortable()) {
            return "";
        }
        String cursor = alias(from.cursor().place());
        String floor = from.floor().toString();
        return " WHERE " + cursor + " >= " + (from.floor().scale() == Position.Scale.NUMBER ? floor : "'" + floor + "'")
                + " OR " + cursor + " IS NULL"
                + (HAVE_INFINITY.contains(from.cursor().kind()) ? " OR " + cursor + " = '-infinity'" : "");
    }

    @Override
    public Target.Shape shape() {
        return shape;
    }

    @Override
    public List<String> table() {
        return table;
    }

    @Override
    public void read(@Nullable From from, Row.Sink sink) throws SQLException, IOException {
        new BinaryCopy(target, shape.columns())
                .read(
                        connection
                                .unwrap(PGConnection.class)
                                .getCopyAPI()
                                .copyOut("COPY (" + select() + where(from) + ") TO STDOUT (FORMAT binary)"),
                        sink);
    }
}
