package io.lakesmith.cli.prompt;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Set;

/** Where typed statements are kept between starts. They may hold private values, so only their owner can read them. */
record HistoryFile(Path path) {
    private static final Set<PosixFilePermission> OWN_FOLDER = PosixFilePermissions.fromString("rwx------");
    private static final Set<PosixFilePermission> OWN_FILE = PosixFilePermissions.fromString("rw-------");

    /** A relative folder would put it wherever the command is started, so only an absolute one counts. */
    static HistoryFile of(Map<String, String> environment) {
        Path state = Path.of(environment.getOrDefault("XDG_STATE_HOME", ""));
        Path home = Path.of(environment.getOrDefault("HOME", ""));
        if (!state.isAbsolute()) {
            state = (home.isAbsolute() ? home : Path.of(System.getProperty("user.home"))).resolve(".local/state");
        }
        return new HistoryFile(state.resolve("lakesmith/sql_history"));
    }

    /** Creates the file if it is missing, and closes it to others. */
    Path prepared() throws IOException {
        if (!path.isAbsolute()) {
            throw new AccessDeniedException(path.toString(), null, "The user has no home folder");
        }
        Files.createDirectories(path.resolveSibling(""), PosixFilePermissions.asFileAttribute(OWN_FOLDER));
        try {
            Files.createFile(path, PosixFilePermissions.asFileAttribute(OWN_FILE));
        } catch (FileAlreadyExistsException kept) {
            // A link to /dev/null is a usual way to keep no history.
            if (!Files.isRegularFile(path)) {
                throw kept;
            }
            Files.setPosixFilePermissions(path, OWN_FILE);
        }
        return path;
    }
}
