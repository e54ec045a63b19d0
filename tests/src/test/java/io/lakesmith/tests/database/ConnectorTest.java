package io.lakesmith.tests.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.database.Connector;
import io.lakesmith.engine.database.Connector.Use;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.WorkspaceAddress;
import io.lakesmith.spec.Database;
import io.lakesmith.spec.Location;
import io.lakesmith.tests.Project;
import io.lakesmith.tests.storage.Loopback;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConnectorTest {
    @TempDir
    Path root;

    private Workspace workspace;

    @BeforeEach
    void writeAPipeline() throws IOException {
        Project project = new Project(root).yaml("name: p\nsources: {t: {files: '*'}}\n");
        workspace = new WorkspaceAddress(
                        project.folder().toString(), project.lake().toString(), null, Map.of(), Map.of())
                .open(new PrintWriter(Writer.nullWriter()));
    }

    @Test
    void postgresIsReachedInUtcAndItsPasswordIsMaskedFromThenOn() throws Exception {
        try (Connection connection = open(database(Postgres.newDatabase().url(), Postgres.PASSWORD_ENV), Use.READ)) {
            assertThat(Postgres.rows(connection, "SELECT current_user, current_setting('TimeZone')"))
                    .containsExactly("etl|UTC");
        }
        assertThat(Failures.printable("with " + Postgres.PASSWORD)).isEqualTo("with ***");
    }

    @Test
    void aWrongLoginIsNotWorthARetryButADeadServerIs() throws Exception {
        String url = Postgres.newDatabase().url();
        refused(database(url, "NO_SUCH_VARIABLE"), ExitCode.USAGE, "line 4: the environment has no variable NO_SUCH");
        refused(database(url, "AWS_EC2_METADATA_DISABLED"), ExitCode.USAGE, "authentication failed", "password_env");
        refused(database(url, null), ExitCode.USAGE, "password_env");
        refused(database(url + "x", Postgres.PASSWORD_ENV), ExitCode.USAGE, "does not exist", "line 4");
        refused(
                database("jdbc:postgresql://127.0.0.1:" + Loopback.freePort() + "/shop?ssl=false", null),
                ExitCode.FAULT,
                "/shop: Connection",
                "Try again");
    }

    @Test
    void aSqliteFileLiesBesideThePipelineAndOnlyWritingCreatesIt() throws Exception {
        Database database = database("jdbc:sqlite:data/a #1 100%.db", null);
        Path file = root.resolve("pipeline/data/a #1 100%.db");
        refused(database, ExitCode.USAGE, "there is no SQLite file " + file);
        assertThat(file).doesNotExist();
        try (Connection connection = open(database, Use.WRITE)) {
            connection.createStatement().execute("CREATE TABLE t AS SELECT 7 AS n");
        }
        assertThat(file).isNotEmptyFile();
        try (Connection connection = open(database("jdbc:sqlite:file:data/a%20%231%20100%25.db", null), Use.READ)) {
            assertThat(Postgres.rows(connection, "SELECT n FROM t")).containsExactly("7");
            assertThat(connection.isReadOnly()).isTrue();
        }
        refused(database("jdbc:sqlite::memory:", null), ExitCode.USAGE, "names no file");
    }

    @Test
    void anotherDriverComesFromTheUsersFolder() throws Exception {
        Database database = database("jdbc:h2:mem:shop", null);
        refused(database, ExitCode.USAGE, "no driver for jdbc:h2", "--drivers");
        try (Connection connection = new Connector(workspace, OtherDrivers.folder()).open(database, Use.READ)) {
            assertThat(Postgres.rows(connection, "SELECT 6 * 7")).containsExactly("42");
        }
        Files.writeString(root.resolve("cut.jar"), "no archive", UTF_8);
        assertThat(catchThrowableOfType(
                        LakesmithException.class,
                        () -> new Connector(workspace, root.toString()).open(database, Use.READ)))
                .hasMessageContaining("no driver for jdbc:h2 in " + root);
    }

    private static Database database(String url, String passwordEnv) {
        return new Database(url, Postgres.USER, passwordEnv, new Location("pipeline.yaml", 4));
    }

    private Connection open(Database database, Use use) throws IOException {
        return new Connector(workspace, null).open(database, use);
    }

    private void refused(Database database, ExitCode code, String... said) {
        LakesmithException failure = catchThrowableOfType(LakesmithException.class, () -> open(database, Use.READ));
        assertThat(failure).hasMessageContainingAll(said);
        assertThat(failure.exitCode()).as(failure.getMessage()).isEqualTo(code);
    }
}
