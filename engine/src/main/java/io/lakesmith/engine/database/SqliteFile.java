package io.lakesmith.engine.database;

import io.lakesmith.spec.Database;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.sqlite.SQLiteConfig;

/** The file of a jdbc:sqlite: URL. A relative path starts at the pipeline's folder, as raw does. */
record SqliteFile(Database database, Path file, String parameters) {
    private static final String SCHEME = "jdbc:sqlite:";
    private static final int WAIT_FOR_A_WRITER_MILLIS = 60_000;

    static SqliteFile of(Database database, org.apache.hadoop.fs.Path pipelineFolder) {
        String[] parts = database.url().substring(SCHEME.length()).split("\\?", 2);
        if (parts[0].matches("(file:)?(:.*)?")) {
            throw database.location().mistake(database + " names no file. Write it as jdbc:sqlite:FILE.");
        }
        Path file = Path.of(parts[0].startsWith("file:") ? pathOf(parts[0]) : parts[0]);
        if (!file.isAbsolute()) {
            URI folder = pipelineFolder.toUri();
            if (folder.getScheme() != null && !folder.getScheme().equals("file")) {
                throw database.location()
                        .mistake("SQLite needs a local file, and the pipeline's folder is not local."
                                + " Give the file's whole path.");
            }
            file = Path.of(folder.getPath()).resolve(file);
        }
        return new SqliteFile(database, file.normalize(), parts.length == 1 ? "" : "?" + parts[1]);
    }

    private static String pathOf(String fileUri) {
        URI uri = URI.create(fileUri.replace(" ", "%20"));
        return uri.isOpaque() ? uri.getSchemeSpecificPart() : uri.getPath();
    }

    String address() {
        return SCHEME + file;
    }

    /** Adds the settings for this use, and returns the URL to connect to. */
    String prepare(Connector.Use use, Properties settings) throws IOException {
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(WAIT_FOR_A_WRITER_MILLIS);
        if (use == Connector.Use.READ) {
            if (!Files.isRegularFile(file)) {
                throw database.location().mistake("there is no SQLite file " + file + ". Correct the URL.");
            }
            config.setReadOnly(true);
        } else if (file.getParent() != null && !Files.isDirectory(file.getParent())) {
            Files.createDirectories(file.getParent());
        }
        settings.putAll(config.toProperties());
        return SCHEME + file.toUri() + parameters;
    }
}
