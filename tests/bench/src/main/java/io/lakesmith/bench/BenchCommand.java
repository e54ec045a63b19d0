package io.lakesmith.bench;

import io.lakesmith.bench.data.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code tests/bench/run} starts. */
@Command(
        name = "tests/bench/run",
        description =
                "Times Lakesmith, a hand-written Spark job and DuckDB as whole processes, and compares their answers.",
        showDefaultValues = true,
        subcommands = {GenerateCommand.class, ExperimentsCommand.class})
public final class BenchCommand implements Callable<Integer> {
    private final Path checkout =
            Path.of(System.getProperty("lakesmith.checkout", ".")).toAbsolutePath();

    @Parameters(
            paramLabel = "CASE",
            description = "Any of ${COMPLETION-CANDIDATES}. Without one, all run.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    private List<Case> cases = new ArrayList<>();

    @Option(names = "--rows", description = "Liquor rows. The targets are set for the default.")
    private long rows = 5_800_000;

    @Option(names = "--runs", description = "Runs of each process, of which the median counts.")
    private int runs = 3;

    @Option(
            names = "--baseline-runs",
            paramLabel = "<runs>",
            description = "Runs of the slow Spark baselines, if not as many as --runs.",
            showDefaultValue = CommandLine.Help.Visibility.NEVER)
    private @Nullable Integer baselineRuns;

    @Option(names = "--files", description = "Files in the small-files case.")
    private int files = 10_000;

    @Option(names = "--events", description = "Cookies events; the default takes 10 GB.")
    private long events = 58_000_000;

    @Option(names = "--orders", description = "Orders in the nested case.")
    private long orders = 2_000_000;

    @Option(names = "--keys", description = "Keys in the changes case, which has a change for each 100.")
    private int keys = 5_000_000;

    @Option(names = "--copy-rows", description = "Rows of each copy in the snapshots case.")
    private int copyRows = 1_000_000;

    @Option(names = "--database-rows", description = "Rows in the database case.")
    private int databaseRows = 5_000_000;

    @Option(
            names = "--work",
            paramLabel = "DIR",
            description = "Holds data, lakes and logs. Data found there is used again.")
    private Path work = Path.of(System.getProperty("java.io.tmpdir"), "lakesmith-bench");

    @Option(names = "--reuse", description = "Takes the figures of the baseline and DuckDB from the last invocation.")
    private boolean reuse;

    @Option(names = "--help", usageHelp = true, scope = CommandLine.ScopeType.INHERIT, description = "Shows this text.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new BenchCommand())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof BenchmarkFailure)) {
                        throw failure;
                    }
                    System.err.println(failure.getMessage());
                    return 1;
                })
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException {
        Benchmark.Runs repeats = new Benchmark.Runs(runs, baselineRuns == null ? runs : baselineRuns, reuse);
        if (repeats.each() < 1 || repeats.ofBaseline() < 1) {
            throw new BenchmarkFailure("--runs and --baseline-runs must be at least 1.");
        }
        if (rows < 10 || files < 1 || events < 1 || orders < 1 || keys < 1 || copyRows < 1 || databaseRows < 1) {
            throw new BenchmarkFailure("--rows must be at least 10, and the other sizes at least 1.");
        }
        Benchmark benchmark = new Benchmark(
                new Commands(checkout),
                new WorkFolder(work.toAbsolutePath()),
                new Benchmark.Sizes(rows, files, events, orders, keys, copyRows, databaseRows),
                repeats);
        benchmark.warmUp();
        System.out.printf(
                "%d cores, %s, Java %s. Median seconds, their spread, and peak resident memory.%n",
                Runtime.getRuntime().availableProcessors(), System.getProperty("os.arch"), Runtime.version());
        for (Case chosen : cases.isEmpty() ? EnumSet.allOf(Case.class) : EnumSet.copyOf(cases)) {
            System.out.printf("%n%s%n%s%n", chosen.title, benchmark.measure(chosen));
        }
        return 0;
    }

    @Command(name = "samples", description = "Writes the samples of the bundled pipelines again.")
    void samples() throws IOException {
        Samples.write(checkout.resolve("pipelines"));
    }
}
