package io.lakesmith.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;

/** Times a prompt's second query, from sending it to its last row, against a cold sql of that query. Both must answer alike. */
record PromptCase(LiquorLake lake, WorkFolder work, int runs) {
    private static final String FIRST = "SELECT * FROM gold.top_brands LIMIT 1";
    private static final String SECOND = "SELECT * FROM gold.top_cities";
    private static final String AGGREGATE = "SELECT count(*) AS cities, sum(sales) AS sales FROM gold.top_cities";
    private static final Duration TYPING = Duration.ofSeconds(3);
    private static final double TARGET = 10;

    Verdict measure() throws IOException {
        return measure("a table", SECOND).and(measure("an aggregate", AGGREGATE));
    }

    private Verdict measure(String name, String query) throws IOException {
        Path answer = work.fresh("lakesmith/prompt").resolve("cold.log");
        Series cold = new Series(
                runs,
                () -> Measurement.of("a cold sql on " + name, lake.command("sql", query, "--format", "csv"), answer));
        Series typed = new Series(runs, () -> second(name + ", typed in 3 s", query, TYPING, answer));
        Series atOnce = new Series(runs, () -> second(name + ", sent at once", query, Duration.ZERO, answer));
        Series.inTurn(cold, typed, atOnce);
        return Verdict.faster(typed, cold, TARGET).and(Verdict.faster(atOnce, cold, TARGET));
    }

    private Measurement second(String name, String query, Duration pause, Path answer) throws IOException {
        String label = "the second query: " + name;
        List<String> right = Files.readAllLines(answer);
        Path log = answer.resolveSibling("prompt.log");
        Process prompt = lake.command("sql", "--format", "csv")
                .redirectError(log.toFile())
                .start();
        try (Writer statements = prompt.outputWriter(UTF_8)) {
            BufferedReader results = prompt.inputReader(UTF_8);
            ask(statements, FIRST, results, 2, log);
            for (long until = System.nanoTime() + pause.toNanos(); until - System.nanoTime() > 0; ) {
                LockSupport.parkNanos(until - System.nanoTime());
            }
            long started = System.nanoTime();
            List<String> lines = ask(statements, query, results, right.size(), log);
            double seconds = (System.nanoTime() - started) / 1e9;
            if (!lines.equals(right)) {
                throw new BenchmarkFailure("The prompt answered " + lines + ", and a cold sql " + right + ".");
            }
            System.err.println(String.format(Locale.ROOT, "Running %s ... %.2f s", label, seconds));
            return new Measurement(label, seconds, 0);
        } finally {
            prompt.onExit().join();
        }
    }

    /** A statement that fails prints no line, so the wait has a limit. */
    private static List<String> ask(Writer statements, String query, BufferedReader results, int count, Path log)
            throws IOException {
        statements.write(query + ";\n");
        statements.flush();
        List<String> lines = new ArrayList<>();
        for (long asked = System.nanoTime(); lines.size() < count; ) {
            if (results.ready()) {
                lines.add(results.readLine());
            } else if (System.nanoTime() - asked > Duration.ofMinutes(1).toNanos()) {
                throw new BenchmarkFailure("The prompt did not answer " + query + ". See " + log + ".");
            } else {
                LockSupport.parkNanos(Duration.ofMillis(1).toNanos());
            }
        }
        return lines;
    }
}
