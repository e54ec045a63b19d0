package io.lakesmith.tests.deploy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.storage.Hdfs;
import io.lakesmith.tests.storage.Loopback;
import io.lakesmith.tests.storage.Place;
import io.lakesmith.tests.storage.S3Proxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A master and two workers of a stock Spark, started by infra/services. The workers never see the S3 keys' variables. */
class StandaloneClusterIT {
    private static final Path SERVICES = Lakesmith.CHECKOUT.resolve("infra/services");

    @TempDir
    static Path folder;

    private static Shell shell;
    private static String master;
    private static Liquor liquor;

    @BeforeAll
    static void startCluster() throws Exception {
        int port = Loopback.freePort();
        master = "spark://127.0.0.1:" + port;
        shell = new Shell(
                folder,
                Map.of(
                        "SPARK_HOME",
                        Shell.sparkHome().toString(),
                        "SERVICES_HOME",
                        folder.resolve("services").toString(),
                        "SPARK_PORT",
                        String.valueOf(port),
                        "S3_PORT",
                        String.valueOf(Loopback.freePort()),
                        "S3PROXY_JAR",
                        S3Proxy.JAR.toString()));
        shell.run(SERVICES, "start").ok();
        liquor = Liquor.load(folder);
    }

    @AfterAll
    static void stopCluster() throws Exception {
        if (shell != null) {
            shell.run(SERVICES, "stop").ok();
            assertThat(shell.run(SERVICES, "status").ok().out().lines())
                    .hasSize(5)
                    .allMatch(line -> line.endsWith("stopped"));
        }
    }

    @Test
    void theStageJarsBuildAnS3LakeThroughTheLossOfAnExecutorAndShowNoKey() throws Exception {
        Place lake = new Place(
                "s3a://lake/submitted",
                Files.readAllLines(folder.resolve("services/s3.env")).stream()
                        .map(line -> line.substring("export ".length()).split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));

        for (String stage : List.of("bronze", "silver", "gold")) {
            Shell.Job job = shell.with(lake.environment())
                    .start(
                            Shell.sparkHome().resolve("bin/spark-submit"),
                            "--master",
                            master,
                            "--conf",
                            "spark.eventLog.enabled=true",
                            "--conf",
                            "spark.eventLog.dir=" + folder,
                            Shell.stageJar(stage),
                            Liquor.PIPELINE,
                            "--raw",
                            liquor.rawRoot(),
                            "--lake",
                            lake.uri(),
                            "--json",
                            "--wait",
                            "0s");
            if (stage.equals("silver")) {
                killAWorkingExecutor(job);
                assertThat(job.result().err()).contains("Lost executor").containsPattern("Starting task \\d+\\.1 ");
            }
            assertThat(job.result().ok().json().findValuesAsText("action")).containsOnly("built");
        }

        liquor.assertGoldIn(lake);
        assertThat(filesHolding(
                        lake.environment().get("AWS_ACCESS_KEY_ID"),
                        lake.environment().get("AWS_SECRET_ACCESS_KEY")))
                .containsExactlyInAnyOrder("services/keys", "services/s3.env", "services/s3proxy.properties");
    }

    @Test
    void theCommandLineRunsOnTheClusterWithAnHdfsLake(@TempDir Path installation) throws Exception {
        Place lake = Hdfs.newFolder();

        shell.run(
                        shell.install(installation).resolve("bin/lakesmith"),
                        "run",
                        Answers.PRICES,
                        "--lake",
                        lake.uri(),
                        "--master",
                        master,
                        "--conf",
                        "spark.app.name=from-the-launcher")
                .ok();

        assertThat(folder.resolve("services/master.log")).content().contains("Registering app from-the-launcher");
        Answers.ofSample(Answers.PRICES, installation).assertIn(lake);
    }

    private static void killAWorkingExecutor(Shell.Job job) throws Exception {
        Pattern started = Pattern.compile("Starting task .*, executor (\\d+), ");
        Matcher task = started.matcher("");
        while (job.process().isAlive()
                && !task.reset(Files.readString(job.err(), ISO_8859_1)).find()) {
            Thread.sleep(50);
        }
        assertThat(job.process().isAlive())
                .as(Files.readString(job.err(), ISO_8859_1))
                .isTrue();
        for (String worker : List.of("worker-1", "worker-2")) {
            long pid = Long.parseLong(Files.readString(folder.resolve("services/" + worker + ".pid"))
                    .strip()
                    .split(" ")[0]);
            ProcessHandle.of(pid)
                    .orElseThrow()
                    .children()
                    .filter(executor ->
                            executor.info().commandLine().orElse("").contains("--executor-id " + task.group(1) + " "))
                    .forEach(ProcessHandle::destroyForcibly);
        }
    }

    /** Looks through the lake, the event logs, and all that drivers, master, workers and executors printed. */
    private static List<String> filesHolding(String... secrets) throws IOException {
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(file -> !file.toString().endsWith(".jar"))
                    .toList()) {
                if (Stream.of(secrets).anyMatch(Files.readString(file, ISO_8859_1)::contains)) {
                    found.add(folder.relativize(file).toString());
                }
            }
        }
        return found;
    }
}
