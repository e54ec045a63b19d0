package io.lakesmith.cli.prompt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryFileTest {
    @Test
    void itLiesInTheHomeFolderAndOnlyItsOwnerReadsIt(@TempDir Path home) throws IOException {
        HistoryFile history = HistoryFile.of(Map.of("HOME", home.toString(), "XDG_STATE_HOME", "relative"));
        Path file = history.prepared();
        assertThat(file).isEqualTo(home.resolve(".local/state/lakesmith/sql_history"));
        assertThat(permissionsOf(file)).isEqualTo("rw-------");
        assertThat(permissionsOf(file.resolveSibling(""))).isEqualTo("rwx------");

        Files.setPosixFilePermissions(
                Files.writeString(file, "SELECT 1;"), PosixFilePermissions.fromString("rw-r--r--"));
        assertThat(history.prepared()).hasContent("SELECT 1;");
        assertThat(permissionsOf(file)).isEqualTo("rw-------");
    }

    private static String permissionsOf(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }
}
