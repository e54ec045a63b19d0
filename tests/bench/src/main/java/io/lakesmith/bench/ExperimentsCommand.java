package io.lakesmith.bench;

import io.lakesmith.bench.experiments.Experiments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Generates the data, and runs {@link Experiments} in a JVM that has the options and the environment that Spark needs. */
@Command(
        name = "experiments",
        description = "Repeats the published tuning experiments, and prints a Markdown table.",
        showDefaultValues = true)
final class ExperimentsCommand implements Callable<Integer> {
    private static final int LEAST_ROWS = 1000;

    @Option(
            names = "--people",
            description = "Rows of the largest people table. The others have a fifth and a twenty-fifth.")
    private long people = 2_000_000;

    @Option(names = "--rows", description = "Liquor rows.")
    private long rows = 580_000;

    @Option(names = "--events", description = "Cookies events.")
    private long events = 600_000;

    @Option(names = "--repeats", description = "Timed runs of each variant, after one to warm up.")
    private int repeats = 3;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            description = "Holds the data and Spark's log. Data found there is used again.")
    private Path work = Path.of(System.getProperty("java.io.tmpdir"), "lakesmith-bench");

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (Math.min(people, Math.min(rows, events)) < LEAST_ROWS || repeats < 1) {
            throw new BenchmarkFailure(
                    "--people, --rows and --events must be at least " + LEAST_ROWS + ", and --repeats at least 1.");
        }
        WorkFolder folder = new WorkFolder(work.toAbsolutePath());
        Path scratch = folder.fresh("experiments");
        Path log = folder.root().resolve("experiments.log");
        Path options = Path.of(System.getProperty("lakesmith.checkout", "."), "cli/src/main/jvm.options")
                .toAbsolutePath();
        ProcessBuilder command = new ProcessBuilder(Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java"),
                                "@" + options,
                                "-XX:+UseParallelGC",
                                "-cp",
                                System.getProperty("java.class.path"),
                                Experiments.class.getName(),
                                scratch,
                                repeats,
                                folder.liquor(rows, 1),
                                folder.cookies(events),
                                folder.people(people / 25),
                                folder.people(people / 5),
                                folder.people(people))
                        .map(Object::toString)
                        .toList())
                .inheritIO()
                .redirectError(log.toFile());
        // A worker starts its executors from a Spark home. An empty one serves, as they are given this class path.
        Files.createDirectories(scratch.resolve("jars"));
        command.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        scratch.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.12",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "localhost"));
        try {
            if (command.start().waitFor() != 0) {
                throw new BenchmarkFailure("An experiment failed. See " + log + ".");
            }
            return 0;
        } finally {
            WorkFolder.delete(scratch);
        }
    }
}
