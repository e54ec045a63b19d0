package io.lakesmith.bench;

import io.lakesmith.bench.data.LiquorSales;
import io.lakesmith.bench.rivals.DuckDbAnswers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times an edited query and a small new file on the liquor sample, from the change to the end of its run, under
 * {@code run --watch} and by a cold {@code run}. The watcher's are its first runs after the load. It then goes on, to show
 * whether its heap grows.
 */
record WatchCase(Commands commands, WorkFolder work, int runs) {
    private static final String TABLE = "top_cities";
    private static final int TARGET = 4;
    private static final int FILE_ROWS = 20;

    /** Within these, Spark's caches and its memory of past jobs fill up. */
    private static final int RUNS_BEFORE = 20;

    private static final int LATER_RUNS = 200;
    private static final int RUNS_PER_FILE = 10;

    /** Of the heap. Two readings of an idle process differ by about as much. */
    private static final double NOISE = 0.03;

    private interface Change {
        void make() throws IOException;
    }

    Verdict measure() throws IOException {
        Copy cold = new Copy("cold");
        cold.run("the sample");
        Series coldQuery = new Series(runs, () -> cold.runAfter(cold::editQuery, "an edited query"));
        Series coldFile = new Series(runs, () -> cold.runAfter(cold::addFile, "a new file"));
        Series.inTurn(coldQuery, coldFile);

        Copy watched = new Copy("watched");
        try (WatchProcess watcher = new WatchProcess(watched.command(), watched.home.resolve("watch.log"))) {
            watcher.awaitBuildOf(TABLE);
            Series query = new Series(runs, () -> watched.timed(watcher, watched::editQuery, "an edited query"));
            Series file = new Series(runs, () -> watched.timed(watcher, watched::addFile, "a file moved in"));
            Series written =
                    new Series(runs, () -> watched.timed(watcher, watched::writeFile, "a file written in place"));
            Series.inTurn(query, file, written);
            return new Verdict(
                    List.of(query, coldQuery, file, written, coldFile),
                    List.of(
                            speed("An edited query", query, coldQuery),
                            speed("A file moved in", file, coldFile),
                            speed("A file written in place", written, coldFile),
                            growth(watched, watcher)));
        }
    }

    private static String speed(String change, Series watched, Series cold) {
        double ratio = cold.seconds() / watched.seconds();
        return String.format(
                Locale.ROOT,
                "%s: %.2f times as fast as a cold run; target at least %d: %s",
                change,
                ratio,
                TARGET,
                ratio >= TARGET ? "met" : "MISSED");
    }

    private static String growth(Copy watched, WatchProcess watcher) throws IOException {
        System.err.println("Running " + (RUNS_BEFORE + LATER_RUNS) + " more changes under --watch ...");
        watched.keepChanging(watcher, RUNS_BEFORE);
        double before = watcher.heapMegabytes("heap-before.txt");
        watched.keepChanging(watcher, LATER_RUNS);
        double after = watcher.heapMegabytes("heap-after.txt");
        watched.check();
        return String.format(
                Locale.ROOT,
                "The heap in use is %.1f MB, and %.1f MB after %d more runs; target no growth beyond %.0f%%: %s",
                before,
                after,
                LATER_RUNS,
                100 * NOISE,
                after <= before * (1 + NOISE) ? "met" : "MISSED");
    }

    /** The liquor pipeline with its sample and a lake. Each copy meets the same changes. */
    private final class Copy {
        private final Path pipeline;
        private final Path home;
        private final Path raw;
        private final String query;
        private final List<String> newLines;
        private final Path draft;
        private int edits;
        private int files;

        Copy(String name) throws IOException {
            pipeline = work.copyOf(commands.pipeline("liquor"), name);
            home = work.fresh("lakesmith/" + name);
            raw = home.resolve("raw");
            WorkFolder.link(commands.pipeline("liquor").resolve("sample"), raw);
            query = Files.readString(queryFile());
            Path day = Files.createDirectory(home.resolve("day"));
            LiquorSales.writeNewDay(
                    day,
                    (long) FILE_ROWS * (2 * runs + 1 + (RUNS_BEFORE + LATER_RUNS) / RUNS_PER_FILE),
                    WorkFolder.SEED);
            try (Stream<Path> written = Files.list(day)) {
                newLines = Files.readAllLines(written.findFirst().orElseThrow());
            }
            draft = Files.write(home.resolve("draft.csv"), linesOf(0));
        }

        private Path queryFile() {
            return pipeline.resolve("gold/" + TABLE + ".sql");
        }

        void editQuery() throws IOException {
            edits++;
            Files.writeString(queryFile(), query.replace("count(*)", "count(*) + " + edits));
        }

        /** Moves in a file that is whole, as a careful producer does. */
        void addFile() throws IOException {
            Files.move(draft, raw.resolve("new_" + files + ".csv"));
            Files.write(draft, linesOf(++files));
        }

        /** A watcher must allow for a second piece of such a file. */
        void writeFile() throws IOException {
            Files.write(raw.resolve("new_" + files + ".csv"), linesOf(files));
            Files.write(draft, linesOf(++files));
        }

        private List<String> linesOf(int file) {
            List<String> lines = new ArrayList<>(newLines.subList(0, 1));
            lines.addAll(newLines.subList(1 + file * FILE_ROWS, 1 + (file + 1) * FILE_ROWS));
            return lines;
        }

        ProcessBuilder command() {
            return commands.lakesmith("run", pipeline, raw, home.resolve("lake"), null);
        }

        Measurement run(String what) throws IOException {
            return Measurement.of("a cold run of " + what, command(), home.resolve("run.log"));
        }

        Measurement runAfter(Change change, String what) throws IOException {
            change.make();
            Measurement run = run(what);
            check();
            return run;
        }

        Measurement timed(WatchProcess watcher, Change change, String what) throws IOException {
            long start = System.nanoTime();
            change.make();
            watcher.awaitBuildOf(TABLE);
            double seconds = (System.nanoTime() - start) / 1e9;
            System.err.println(String.format(Locale.ROOT, "Under --watch, %s took %.2f s", what, seconds));
            check();
            return new Measurement("--watch on " + what, seconds, 0);
        }

        void keepChanging(WatchProcess watcher, int changes) throws IOException {
            for (int change = 1; change <= changes; change++) {
                if (change % RUNS_PER_FILE == 0) {
                    addFile();
                } else {
                    editQuery();
                }
                watcher.awaitBuildOf(TABLE);
            }
        }

        /** All gold tables must equal DuckDB's for the present files and queries. */
        void check() throws IOException {
            try {
                DuckDbAnswers.main(Stream.of(pipeline, raw, home.resolve("day"), home)
                        .map(Path::toString)
                        .toArray(String[]::new));
            } catch (SQLException e) {
                throw new BenchmarkFailure("DuckDB cannot answer for " + raw + ": " + e.getMessage());
            }
            Answers.ofLiquor(home.resolve("lake"), commands).mustEqual(new Answers(home.resolve(DuckDbAnswers.LOADED)));
        }
    }
}
