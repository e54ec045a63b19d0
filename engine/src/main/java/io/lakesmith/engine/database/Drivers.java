package io.lakesmith.engine.database;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.spec.Database;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in JDBC drivers, and those in the jars of the user's folder. */
record Drivers(@Nullable String folder) {
    static final String VARIABLE = "LAKESMITH_DRIVERS";

    /** A driver registers itself with the JVM and is never unloaded, so each set of jars is loaded once. */
    private static final Map<List<Path>, ClassLoader> LOADED = new ConcurrentHashMap<>();

    Driver of(Database database) throws IOException, SQLException {
        if (database.isPostgres()) {
            return new org.postgresql.Driver();
        }
        if (database.isSqlite()) {
            return new org.sqlite.JDBC();
        }
        try {
            for (Driver driver : ServiceLoader.load(Driver.class, loader())) {
                if (driver.acceptsURL(database.url())) {
                    return driver;
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new LakesmithException(
                    ExitCode.USAGE,
                    "A driver in " + folder + " cannot be loaded: " + e
                            + ". Take its build for Java 17, with the jars that it needs.",
                    e);
        }
        throw database.location()
                .mistake("there is no driver for jdbc:" + database.product() + (isNamed() ? " in " + folder : "")
                        + ". PostgreSQL's and SQLite's are built in. Put this one's jar in a folder, and name that"
                        + " with --drivers or " + VARIABLE + ".");
    }

    private boolean isNamed() {
        return folder != null && !folder.isEmpty();
    }

    private ClassLoader loader() throws IOException {
        if (folder == null || !isNamed()) {
            return Drivers.class.getClassLoader();
        }
        Path place = Path.of(folder).toAbsolutePath();
        if (!Files.isDirectory(place)) {
            throw LakesmithException.usage("There is no folder " + place
                    + ". Name the folder of the drivers' jars with --drivers or " + VARIABLE + ".");
        }
        List<Path> jars;
        try (Stream<Path> files = Files.list(place)) {
            jars = files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            urls.add(jar.toUri().toURL());
        }
        // Apart from Spark's libraries, of which a driver may bring other versions.
        return LOADED.computeIfAbsent(
                jars, key -> new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
    }
}
