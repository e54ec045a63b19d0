package io.lakesmith.tests.prompt;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.cli.Main;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalTest {
    private static final String CTRL_C = "\003";
    private static final String CTRL_D = "\004";
    private static final String CTRL_P = "\020";
    private static final String PROMPT = "p> ";
    private static final String ANSWERED = "\\(\\d+\\.\\d\\d s\\).*" + PROMPT;

    /** In the first of its two jobs, three of four tasks end at once, and the last never does. Spark 3.5 cannot even stop it. */
    private static final String ENDLESS = "SELECT max(hash(id)) FROM (SELECT id FROM range(0, 3, 1, 3)"
            + " UNION ALL SELECT id FROM range(0, 1000000000000000, 1, 1));";

    @Test
    void aPersonTypesCompletesRecallsAndCancels(@TempDir Path folder) throws IOException, InterruptedException {
        Project project = new Project(folder)
                .yaml("name: p\nraw: raw\nsources: {t: {files: '*'}}\n")
                .raw("a.csv", "amount", "5")
                .gold("large", "SELECT true AS b FROM range(20000001)");
        assertThat(project.run().err()).doesNotContain("%", "\r", "\033");
        Path history = Files.createDirectory(folder.resolve("lakesmith")).resolve("sql_history");
        Files.writeString(history, "SELECT 'earlier' AS recalled;\n");
        Path results = folder.resolve("results");

        try (PseudoTerminal terminal = new PseudoTerminal(
                asLaunched(project), Map.of("TERM", "xterm", "XDG_STATE_HOME", folder.toString()), results)) {
            terminal.await(PROMPT);
            assertThat(terminal.processes())
                    .as("the large lake brings a second JVM")
                    .isGreaterThanOrEqualTo(2);
            terminal.type(CTRL_P + "\r");
            terminal.await(ANSWERED);

            terminal.type("SELECT half\rtyped");
            terminal.await("typed");
            terminal.type(CTRL_C);
            terminal.await(PROMPT);

            terminal.type(ENDLESS + " SELECT 'dropped';\r");
            terminal.await("\r\033\\[K\033\\[\\?7l  query: 36%, \\d+ s");
            terminal.type(CTRL_C);
            terminal.await("\r\033\\[KCancelled\\..*" + PROMPT);

            terminal.type("SELECT nope;\r");
            terminal.await("query line 1: There is no column `nope`.*" + PROMPT);

            terminal.type("SELECT amo\t, 'ü!!\\\\;' AS text\rFROM bronze.\t;\r");
            terminal.await(ANSWERED);
            terminal.type(CTRL_D);
            assertThat(terminal.exitCode()).isZero();
        }
        assertThat(Files.readString(results)).isEqualTo("recalled\nearlier\namount,text\n5,ü!!\\;\n");
        assertThat(Files.readString(history)).contains("SELECT nope;").doesNotContain("half");
    }

    /** With one core, which a cancelled query must give back. */
    private static List<String> asLaunched(Project project) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Lakesmith.CHECKOUT.resolve("cli/src/main/jvm.options"),
                "-XX:TieredStopAtLevel=1",
                "-Dlakesmith.quickStart=true",
                "-Dlakesmith.stderrIsTerminal=true",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "sql",
                project.folder().toString(),
                "--lake=" + project.lake(),
                "--master=local[1]",
                "--format=csv");
    }
}
