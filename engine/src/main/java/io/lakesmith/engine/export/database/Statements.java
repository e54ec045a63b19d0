package io.lakesmith.engine.export.database;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.spec.QuotedName;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs SQL on one connection. A name enters the SQL only through {@link #quoted}, and a value only as a parameter. */
record Statements(Connection connection, String quote) {
    interface Reading<T> {
        T of(ResultSet row) throws SQLException;
    }

    static Statements on(Connection connection) throws SQLException {
        String quote = connection.getMetaData().getIdentifierQuoteString();
        if (quote == null || quote.isBlank()) {
            throw LakesmithException.usage("Its driver cannot quote a name. Export to a file, and load that.");
        }
        return new Statements(connection, quote);
    }

    String quoted(String name) {
        return QuotedName.of(name, quote);
    }

    String quoted(Stream<String> names) {
        return names.map(this::quoted).collect(Collectors.joining(", "));
    }

    /** Returns how many rows it changed. */
    long execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
            return statement.getLargeUpdateCount();
        }
    }

    /** For a driver that may not count beyond an int. */
    void run(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    <T> List<T> query(String sql, Reading<T> reading, String... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int index = 0; index < parameters.length; index++) {
                statement.setString(index + 1, parameters[index]);
            }
            return all(statement.executeQuery(), reading);
        }
    }

    /** Closes the result. */
    static <T> List<T> all(ResultSet result, Reading<T> reading) throws SQLException {
        try (result) {
            List<T> rows = new ArrayList<>();
            while (result.next()) {
                rows.add(reading.of(result));
            }
            return rows;
        }
    }

    List<String> texts(String sql, String... parameters) throws SQLException {
        return query(sql, row -> row.getString(1), parameters);
    }

    boolean isTrue(String sql, String... parameters) throws SQLException {
        return query(sql, row -> row.getBoolean(1), parameters).get(0);
    }

    long count(String table) throws SQLException {
        return query("SELECT count(*) FROM " + table, row -> row.getLong(1)).get(0);
    }

    static void checkCount(long stored, long sent) {
        if (stored != sent) {
            throw LakesmithException.refused("The database holds " + Words.count(stored, "row") + " after it was sent "
                    + Words.number(sent) + ". Remove the trigger or rule that keeps or drops rows of the target.");
        }
    }
}
