package io.lakesmith.bench;

import io.lakesmith.bench.rivals.DuckDbJob;
import io.lakesmith.bench.rivals.SparkBaseline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Runs the baseline and DuckDB, once for each input. Their figures and answers are kept, and their lakes deleted. */
final class Rivals {
    private final Commands commands;
    private final WorkFolder work;
    private final boolean reuse;
    private final Map<String, Result> results = new HashMap<>();

    /** With {@code reuse}, what an earlier invocation measured is not measured again. */
    Rivals(Commands commands, WorkFolder work, boolean reuse) {
        this.commands = commands;
        this.work = work;
        this.reuse = reuse;
    }

    Result baseline(Path... inputs) throws IOException {
        return result("baseline", SparkBaseline.class, List.of(inputs));
    }

    Result duckDb(Path... inputs) throws IOException {
        return result("DuckDB", DuckDbJob.class, List.of(inputs));
    }

    private Result result(String rival, Class<?> job, List<Path> inputs) throws IOException {
        String data =
                inputs.stream().map(input -> input.getFileName().toString()).collect(Collectors.joining("+"));
        String label = rival + " on " + data;
        Result result = results.get(label);
        if (result == null) {
            String folder = "rivals/" + rival + "-" + data;
            Path figures = work.root().resolve(folder).resolve("figures.txt");
            Path answers = figures.resolveSibling("answers.txt");
            if (reuse && Files.exists(figures)) {
                result = new Result(Measurement.load(label, figures), answers);
            } else {
                result = run(label, job, inputs, work.fresh(folder), answers);
                result.measurement().save(figures);
            }
            results.put(label, result);
        }
        return result;
    }

    private Result run(String label, Class<?> job, List<Path> inputs, Path folder, Path answers) throws IOException {
        Path raw = folder.resolve("raw");
        Path lake = folder.resolve("lake");
        for (Path input : inputs) {
            WorkFolder.link(input, raw);
        }
        Measurement measurement = Measurement.of(label, commands.liquorJob(job, raw, lake), folder.resolve("run.log"));
        Result result = Result.of(measurement, lake, answers, commands);
        WorkFolder.delete(raw);
        WorkFolder.delete(lake);
        return result;
    }
}
