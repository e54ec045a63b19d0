package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a database. It holds no password.
 *
 * @param url a JDBC URL
 * @param passwordEnv the environment variable that holds the password
 */
@Internal
public record Database(
        String url, @Nullable String user, @Nullable String passwordEnv, Location location) {
    /** The word after jdbc:, such as postgresql. */
    public String product() {
        return url.split(":", -1)[1].toLowerCase(Locale.ROOT);
    }

    public boolean isPostgres() {
        return product().equals("postgresql");
    }

    public boolean isSqlite() {
        return product().equals("sqlite");
    }

    /** MySQL or MariaDB. */
    public boolean isMysql() {
        return product().matches("mysql|mariadb");
    }

    /** Equal for two entries that one connection can serve. */
    public Login login() {
        return new Login(url, user, passwordEnv);
    }

    public record Login(
            String url, @Nullable String user, @Nullable String passwordEnv) {}

    /** The URL without its parameters, for messages. */
    @Override
    public String toString() {
        return url.split("[?;]", -1)[0];
    }
}
