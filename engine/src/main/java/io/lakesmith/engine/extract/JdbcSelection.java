package io.lakesmith.engine.extract;

import static java.util.Objects.requireNonNull;

import io.lakesmith.lake.parquet.RawFileWriter;
import io.lakesmith.spec.Database;
import java.io.IOException;
import java.math.RoundingMode;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Types;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table or query of SQLite or any other database, read through plain JDBC. Every column lands as text. */
final class JdbcSelection implements Selection {
    /** What a driver may hold of the rows that it has fetched, if each is as wide as declared. */
    private static final long FETCH_BYTES = 64L << 20;

    private static final int MOST_FETCHED_ROWS = 10_000;

    private final Connection connection;
    private final Target target;
    private final Database database;
    private final String quote;
    private final List<String> table;
    private final List<JdbcText> texts = new ArrayList<>();
    private final List<Integer> types = new ArrayList<>();
    private final Target.Shape shape;
    private boolean namesRepeat;
    private long widestRow;

    /** A condition with one parameter. */
    private record Filter(String sql, Object value) {}

    static List<Selection> open(Connection connection, List<Target> targets) throws SQLException {
        Database database = targets.get(0).extract().database();
        if (!database.isSqlite()) {
            isolate(connection, database);
        }
        connection.setAutoCommit(false);
        List<Selection> selections = new ArrayList<>();
        for (Target target : targets) {
            try {
                selections.add(new JdbcSelection(connection, target));
            } catch (SQLException e) {
                throw target.failure(e);
            }
        }
        return selections;
    }

    /** MySQL's repeatable read is a snapshot, and its serializable one would lock the rows. */
    private static void isolate(Connection connection, Database database) throws SQLException {
        DatabaseMetaData about = connection.getMetaData();
        try {
            connection.setReadOnly(true);
        } catch (SQLException notInThisDriver) {
            // The transaction is never committed.
        }
        for (int level : database.isMysql()
                ? List.of(Connection.TRANSACTION_REPEATABLE_READ)
                : List.of(Connection.TRANSACTION_SERIALIZABLE, Connection.TRANSACTION_REPEATABLE_READ)) {
            if (about.supportsTransactionIsolationLevel(level)) {
                try {
                    connection.setTransactionIsolation(level);
                    return;
                } catch (SQLFeatureNotSupportedException onlyItsOwnLevel) {
                    // Such a database has one level, and one statement is consistent in any.
                }
            }
        }
    }

    private JdbcSelection(Connection connection, Target target) throws SQLException {
        this.connection = connection;
        this.target = target;
        database = target.extract().database();
        String given = connection.getMetaData().getIdentifierQuoteString();
        quote = given == null || given.isBlank() ? "\"" : given;
        String query = target.extract().query();
        table = query == null
                ? find(new TableName(requireNonNull(target.extract().table())))
                : List.of();
        if (query != null && database.isSqlite()) {
            checkSqliteQuery();
        }
        try (PreparedStatement all = connection.prepareStatement(query == null ? noRows(relation()) : query)) {
            ResultSetMetaData described = all.getMetaData();
            shape = described != null && described.getColumnCount() > 0 ? describe(described) : describeByRunning();
        }
    }

    /** The driver would pass over a second statement, carry out some that are no query, and take null for a parameter. */
    private void checkSqliteQuery() throws SQLException {
        try (PreparedStatement within = connection.prepareStatement(noRows(relation()))) {
            if (within.getParameterMetaData().getParameterCount() > 0) {
                throw target.extract()
                        .location()
                        .mistake("the query of source " + target.name() + " has a parameter, which nothing fills."
                                + " Write the value itself, or use cursor.");
            }
        }
    }

    private String relation() {
        return table.isEmpty() ? "(\n" + target.extract().query() + "\n) q" : TableName.quoted(table, quote);
    }

    private static String noRows(String relation) {
        return "SELECT * FROM " + relation + " WHERE 1 = 0";
    }

    private List<String> find(TableName name) throws SQLException {
        for (List<String> parts : name.readings(connection.getMetaData())) {
            try (PreparedStatement probe =
                    connection.prepareStatement("SELECT 1 FROM " + TableName.quoted(parts, quote) + " WHERE 1 = 0")) {
                probe.executeQuery().close();
                return parts;
            } catch (SQLException e) {
                if (!mayMeanMissing(e)) {
                    throw e;
                }
            }
        }
        throw name.missing(target, connection);
    }

    /** Drivers do not agree on a code for it, so this rules out only what is known to be something else. */
    private boolean mayMeanMissing(SQLException thrown) {
        return database.isSqlite()
                ? String.valueOf(thrown.getMessage()).matches("(?s).*(no such table|syntax error).*")
                : !String.valueOf(thrown.getSQLState()).matches("(08|28|40|53|57|HY).*|42501");
    }

    private Target.Shape describeByRunning() throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(noRows(relation()));
                ResultSet none = statement.executeQuery()) {
            return describe(none.getMetaData());
        }
    }

    private Target.Shape describe(ResultSetMetaData described) throws SQLException {
        Set<String> labels = new HashSet<>();
        for (int column = 1; column <= described.getColumnCount(); column++) {
            namesRepeat |=
                    !labels.add(String.valueOf(described.getColumnLabel(column)).toLowerCase(Locale.ROOT));
            if (database.isSqlite()) {
                texts.add(JdbcText.DYNAMIC);
            } else {
                types.add(described.getColumnType(column));
                texts.add(JdbcText.of(described, column));
                widestRow += JdbcText.width(described, column);
            }
        }
        return target.shape(described, place -> RawFileWriter.Kind.TEXT);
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
        Optional<Filter> filter = Optional.ofNullable(from)
                .filter(asked -> !namesRepeat
                        && asked.floor().isPortable()
                        && !asked.cursor().label().isBlank())
                .flatMap(asked -> database.isSqlite() ? sqliteFilter(asked) : filter(asked));
        List<Column> columns = shape.columns();
        int[] places = columns.stream().mapToInt(Column::place).toArray();
        JdbcText[] readers =
                columns.stream().map(column -> texts.get(column.place())).toArray(JdbcText[]::new);
        boolean allSelected = table.isEmpty();
        try (PreparedStatement statement = connection.prepareStatement(select(filter))) {
            statement.setFetchSize(fetchSize());
            if (filter.isPresent()) {
                bind(statement, filter.get().value());
            }
            try (ResultSet result = statement.executeQuery()) {
                Row row = new Row(columns);
                while (result.next()) {
                    for (int cell = 0; cell < places.length; cell++) {
                        row.setText(cell, readers[cell].read(result, (allSelected ? places[cell] : cell) + 1));
                    }
                    sink.accept(row);
                }
            }
        }
    }

    private String select(Optional<Filter> filter) {
        String query = target.extract().query();
        if (query != null && filter.isEmpty()) {
            return query;
        }
        String columns =
                query != null ? "*" : shape.columns().stream().map(this::quoted).collect(Collectors.joining(", "));
        return "SELECT " + columns + " FROM " + relation()
                + filter.map(found -> " WHERE " + found.sql()).orElse("");
    }

    private String quoted(Column column) {
        return TableName.quoted(List.of(column.label()), quote);
    }

    /** MySQL's driver holds all rows at any other size. */
    private int fetchSize() {
        return database.product().equals("mysql")
                ? Integer.MIN_VALUE
                : (int) Math.max(1, Math.min(MOST_FETCHED_ROWS, FETCH_BYTES / Math.max(1, widestRow)));
    }

    private Optional<Filter> filter(From from) {
        Position floor = from.floor();
        int type = types.get(from.cursor().place());
        Object value =
                switch (type) {
                    case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.NUMERIC, Types.DECIMAL ->
                        floor.scale() == Position.Scale.NUMBER ? floor.value().setScale(0, RoundingMode.FLOOR) : null;
                    case Types.DATE, Types.TIMESTAMP, Types.TIMESTAMP_WITH_TIMEZONE ->
                        floor.scale() == Position.Scale.NUMBER ? null : asTime(floor, type);
                    default -> null;
                };
        String cursor = quoted(from.cursor());
        return Optional.ofNullable(value).map(found -> new Filter(cursor + " >= ? OR " + cursor + " IS NULL", found));
    }

    private static Object asTime(Position floor, int type) {
        return switch (type) {
            case Types.DATE -> floor.utc().toLocalDate();
            case Types.TIMESTAMP -> floor.utc().toLocalDateTime();
            default -> floor.utc();
        };
    }

    /** A column may hold values of any type, and times in any zone, so this leaves out only what is surely older. */
    private Optional<Filter> sqliteFilter(From from) {
        String cursor = quoted(from.cursor());
        return Optional.of(
                from.floor().scale() == Position.Scale.NUMBER
                        ? new Filter(
                                "NOT (typeof(" + cursor + ") IN ('integer', 'real') AND " + cursor + " < ?)",
                                Math.nextDown(from.floor().value().doubleValue()))
                        : new Filter(
                                "NOT (typeof(" + cursor + ") = 'text' AND " + cursor
                                        + " GLOB '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]*' AND " + cursor + " < ?)",
                                from.floor().utc().toLocalDate().minusDays(1).toString()));
    }

    private static void bind(PreparedStatement statement, Object value) throws SQLException {
        try {
            statement.setObject(1, value);
        } catch (SQLException knowsNoJavaTime) {
            statement.setString(
                    1, value instanceof LocalDateTime time ? time.toLocalDate() + " 00:00:00" : value.toString());
        }
    }
}
