package io.lakesmith.tests.database;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lakesmith.bench.PostgresServer;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** An empty database on a real PostgreSQL, which asks for a password. One server serves all tests of a JVM. */
public record Postgres(int port, String name) {
    public static final String USER = PostgresServer.USER;
    /** The pom sets it, as a test cannot change its own environment. */
    public static final String PASSWORD_ENV = "LAKESMITH_TEST_DB_LOGIN";

    public static final String PASSWORD = System.getenv(PASSWORD_ENV);

    private static PostgresServer server;
    private static int databases;

    /** Without PostgreSQL's programs, the test is skipped. */
    public static synchronized Postgres newDatabase() throws IOException, SQLException {
        assumeTrue(PostgresServer.programs().isPresent(), "PostgreSQL is not installed");
        if (server == null) {
            server = PostgresServer.start(PASSWORD, "fsync=off");
        }
        databases++;
        new Postgres(server.port(), "postgres").execute("CREATE DATABASE test" + databases);
        return new Postgres(server.port(), "test" + databases);
    }

    public String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + name;
    }

    /** The keys user and password_env, for a mapping in braces. */
    public static String login() {
        return "user: " + USER + ", password_env: " + PASSWORD_ENV;
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url(), USER, PASSWORD);
    }

    public void execute(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Each row's values as text, joined by |. */
    public List<String> rows(String query) throws SQLException {
        try (Connection connection = connect()) {
            return rows(connection, query);
        }
    }

    public static List<String> rows(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            List<String> rows = new ArrayList<>();
            while (result.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                    row.add(result.getString(column));
                }
                rows.add(row.toString());
            }
            return rows;
        }
    }
}
