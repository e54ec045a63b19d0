package io.lakesmith.tests.operating;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.cli.Main;
import io.lakesmith.tests.Project;
import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What needs a process of its own: Spark's restart, and a signal. */
class WatchIT {
    private static final String YAML = """
            name: p
            raw: raw
            vars: {cores: %1$d}
            spark: {spark.master: "local[%1$d]"}
            sources: {t: {files: "*"}}
            """;

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void sparkFollowsItsSettingsAndASignalEndsARunAndFreesTheLock(@TempDir Path root) throws Exception {
        Project project = new Project(root)
                .yaml(YAML.formatted(1))
                .raw("a.csv", "n", "1")
                .gold(
                        "a",
                        "SELECT id FROM range(9) WHERE assert_true(spark_partition_id() = id * ${cores} DIV 9) IS NULL");
        Process process = KillIT.java(
                        root,
                        Main.class,
                        List.of("run", project.folder(), "--lake", project.lake(), "--watch", "--json"))
                .redirectErrorStream(false)
                .redirectError(root.resolve("output").toFile())
                .redirectOutput(ProcessBuilder.Redirect.PIPE)
                .start();
        try (BufferedReader records = process.inputReader(StandardCharsets.UTF_8)) {
            assertThat(records.readLine()).contains("\"status\":\"ok\"");
            project.yaml(YAML.formatted(3));
            assertThat(records.readLine()).contains("\"status\":\"ok\"").contains("\"action\":\"built\"");

            project.gold("a", "SELECT max(hash(id)) AS n FROM range(100000000000000)");
            Path record = project.lake().resolve("_lakesmith/p/runs/0000000003.json");
            while (!Files.exists(record)) {
                Thread.sleep(10);
            }
            process.toHandle().destroy();
            assertThat(process.waitFor()).isEqualTo(128 + 15);
            assertThat(project.tryRun("--stage", "bronze", "--wait", "0").exit())
                    .isZero();
        } finally {
            process.destroyForcibly();
        }
    }
}
