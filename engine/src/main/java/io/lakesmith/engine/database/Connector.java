package io.lakesmith.engine.database;

import io.lakesmith.base.Internal;
import io.lakesmith.lake.storage.Secrets;
import io.lakesmith.runtime.Places;
import io.lakesmith.spec.Database;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Opens connections to the databases that a pipeline names. */
@Internal
public final class Connector {
    /** Each yields to a parameter of the URL. */
    private static final Map<String, String> POSTGRES =
            Map.of("ApplicationName", "lakesmith", "tcpKeepAlive", "true", "loginTimeout", "60");

    /** Its drivers would read 5 in a TINYINT(1) as true, and a YEAR as a day. */
    private static final Map<String, String> MYSQL_AS_STORED =
            Map.of("tinyInt1isBit", "false", "yearIsDateType", "false");

    private final Places places;
    private final Drivers drivers;

    public enum Use {
        READ,
        WRITE
    }

    /** @param driverFolder the folder of further drivers' jars; null for LAKESMITH_DRIVERS */
    public Connector(Places places, @Nullable String driverFolder) {
        this.places = places;
        this.drivers = new Drivers(driverFolder != null ? driverFolder : System.getenv(Drivers.VARIABLE));
    }

    /** A connection in auto-commit mode. On PostgreSQL and MySQL its zone is UTC. A SQLite file is created only for writing. */
    public Connection open(Database database, Use use) throws IOException {
        Properties settings = login(database);
        String url = database.url();
        if (database.isPostgres()) {
            settings.putAll(POSTGRES);
        } else if (database.isSqlite()) {
            url = SqliteFile.of(database, places.folder()).prepare(use, settings);
        } else if (database.isMysql() && use == Use.READ) {
            settings.putAll(MYSQL_AS_STORED);
        }
        try {
            Connection connection = drivers.of(database).connect(url, settings);
            if (connection == null) {
                throw database.location().mistake("the driver does not take the URL " + database + ". Correct it.");
            }
            return database.isPostgres() || database.isMysql() ? inUtc(connection, database) : connection;
        } catch (SQLException e) {
            throw DatabaseErrors.explain(database, "Cannot connect to " + database, e);
        }
    }

    /** The URL without parameters, with a SQLite file's whole path, so that it names one database from anywhere. */
    public String address(Database database) {
        return database.isSqlite() ? SqliteFile.of(database, places.folder()).address() : database.toString();
    }

    private static Properties login(Database database) {
        Properties settings = new Properties();
        if (database.user() != null) {
            settings.setProperty("user", database.user());
        }
        if (database.passwordEnv() != null) {
            String password = System.getenv(database.passwordEnv());
            if (password == null) {
                throw database.location()
                        .mistake("the environment has no variable " + database.passwordEnv()
                                + ", which password_env names. Set it to the password for " + database + ".");
            }
            Secrets.remember(Map.of("password", password));
            settings.setProperty("password", password);
        }
        return settings;
    }

    /** The session would have this machine's zone or the server's, on which times and dates would then depend. */
    private static Connection inUtc(Connection connection, Database database) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(database.isMysql() ? "SET time_zone = '+00:00'" : "SET TIME ZONE 'UTC'");
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }
}
