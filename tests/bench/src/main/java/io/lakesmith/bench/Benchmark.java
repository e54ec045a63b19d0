package io.lakesmith.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs the cases. A liquor time counts only if its answers equal DuckDB's for the same rows. */
final class Benchmark {
    private static final String SMALL_HEAP = "2g";

    record Sizes(long rows, int files, long events, long orders, int keys, int copyRows, int databaseRows) {}

    /** @param reuse whether the liquor rivals' figures of an earlier invocation serve */
    record Runs(int each, int ofBaseline, boolean reuse) {}

    /** Some rows in a lake, with the full loads that all cases share. */
    private record Liquor(Path data, RightAnswers right, LiquorLake lake, Series loads) {}

    private final Commands commands;
    private final WorkFolder work;
    private final Rivals rivals;
    private final Sizes sizes;
    private final Runs runs;
    private final Map<Path, Liquor> known = new HashMap<>();

    Benchmark(Commands commands, WorkFolder work, Sizes sizes, Runs runs) {
        this.commands = commands;
        this.work = work;
        this.sizes = sizes;
        this.runs = runs;
        this.rivals = new Rivals(commands, work, runs);
    }

    /** Lets the launcher build and prepare whatever it does on first use, which is no part of a run. */
    void warmUp() throws IOException {
        load("a warm-up", "liquor", sample());
    }

    Verdict measure(Case chosen) throws IOException {
        return switch (chosen) {
            case SAMPLE -> Verdict.faster(liquor(sample()).loads, baseline(liquor(sample())), 5);
            case FULL -> full(all());
            case UNCHANGED -> Verdict.faster(series(all().lake::unchanged), baseline(all()), 250);
            case NEW_DAY -> Verdict.faster(newDays(all()), baseline(all()), 25);
            case HISTORY -> Verdict.slower(newDays(all()), newDays(tenth()), "after a tenth", 1.15);
            case VERBS -> verbs(all().lake);
            case PROMPT -> new PromptCase(all().lake, work, runs.each()).measure();
            case CHECKS -> new ChecksCase(commands, work, runs.each()).measure(all().lake);
            case TESTS -> new TestsCase(commands, work, runs.each()).measure();
            case WATCH -> new WatchCase(commands, work, runs.each()).measure();
            case LARGE ->
                Verdict.slower(newDays(liquor(work.liquorTenfold(sizes.rows()))), newDays(all()), "on a tenth", 1.5);
            case SCALE ->
                Verdict.slower(
                        loads(all().data, all(), SMALL_HEAP), loads(tenth().data, tenth(), SMALL_HEAP), "a tenth", 11);
            case SMALL_FILES ->
                Verdict.slower(
                        loads(work.liquor(sizes.rows(), sizes.files()), all(), null), all().loads, "one file", 2);
            case NESTED -> new NestedCase(commands, work, SMALL_HEAP, runs).measure(sizes.orders());
            case CHANGES -> new ChangesCase(commands, work, SMALL_HEAP, runs).measure(sizes.keys());
            case SNAPSHOTS -> new SnapshotsCase(commands, work, SMALL_HEAP, runs.each()).measure(sizes.copyRows());
            case DATABASE -> DatabaseCase.measure(commands, work, runs.each(), sizes.databaseRows());
            case COOKIES -> cookies(work.cookies(sizes.events()));
        };
    }

    private Verdict full(Liquor liquor) throws IOException {
        Series duckDb = rivals.duckDb(liquor.data, liquor.right.loaded());
        Series.inTurn(baseline(liquor), duckDb, liquor.loads);
        return Verdict.faster(liquor.loads, baseline(liquor), 6).and(Verdict.slower(liquor.loads, duckDb, "DuckDB", 1));
    }

    private Verdict verbs(LiquorLake lake) throws IOException {
        return Verdict.within("sql", series(() -> lake.ask("sql", "SELECT * FROM gold.top_cities")), 3.5)
                .and(Verdict.within("validate", series(() -> lake.ask("validate")), 2.5))
                .and(Verdict.within("status", series(() -> lake.ask("status")), 1.2));
    }

    private Verdict cookies(Path events) throws IOException {
        Series loads = series(() -> load("Lakesmith on " + events.getFileName(), "cookies", events));
        Series.inTurn(loads);
        return new Verdict(List.of(loads), List.of("It ran to the end"));
    }

    private Path sample() {
        return commands.pipeline("liquor").resolve("sample");
    }

    private Liquor all() throws IOException {
        return liquor(work.liquor(sizes.rows(), 1));
    }

    private Liquor tenth() throws IOException {
        return liquor(work.liquor(sizes.rows() / 10, 1));
    }

    private Liquor liquor(Path data) throws IOException {
        Liquor liquor = known.get(data);
        if (liquor == null) {
            RightAnswers right = RightAnswers.of(data, commands, work);
            LiquorLake lake = new LiquorLake(commands, work, data, right, null);
            liquor = new Liquor(data, right, lake, series(lake::fullLoad));
            known.put(data, liquor);
        }
        return liquor;
    }

    private Series series(Series.Trial trial) {
        return new Series(runs.each(), trial);
    }

    private Series baseline(Liquor liquor) throws IOException {
        return rivals.baseline(liquor.data, liquor.right.loaded());
    }

    /** The load comes first, so that it does not stand between the first pair of runs. */
    private Series newDays(Liquor liquor) throws IOException {
        LiquorLake.Stand loaded = liquor.lake.loaded();
        return series(() -> liquor.lake.newDay(loaded));
    }

    /** Loads of the same rows in other files or another heap. */
    private Series loads(Path data, Liquor same, @Nullable String heap) throws IOException {
        return series(new LiquorLake(commands, work, data, same.right, heap)::fullLoad);
    }

    private Measurement load(String label, String pipeline, Path raw) throws IOException {
        Path folder = work.fresh("lakesmith/" + pipeline);
        return Measurement.of(
                label,
                commands.lakesmith("run", commands.pipeline(pipeline), raw, folder.resolve("lake"), null),
                folder.resolve("run.log"));
    }
}
