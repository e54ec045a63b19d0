package io.lakesmith.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A lake that Lakesmith loads. Every later step starts from a copy of the last load, and must give the right answers. */
final class LiquorLake {
    private final Commands commands;
    private final WorkFolder work;
    private final Path data;
    private final RightAnswers right;
    private final @Nullable String heap;
    private final String description;
    private final Path live;
    private @Nullable Stand loaded;

    /** A lake that is up to date with a pipeline. */
    record Stand(String name, Path pipeline, SavedFolder saved) {}

    /** {@code heap} is null for the launcher's default. */
    LiquorLake(Commands commands, WorkFolder work, Path data, RightAnswers right, @Nullable String heap)
            throws IOException {
        this.commands = commands;
        this.work = work;
        this.data = data;
        this.right = right;
        this.heap = heap;
        this.description = data.getFileName() + (heap == null ? "" : " in " + heap);
        this.live = work.fresh("lakesmith/" + description.replace(' ', '-')).resolve("live");
    }

    Measurement fullLoad() throws IOException {
        WorkFolder.delete(live);
        WorkFolder.link(data, live.resolve("raw"));
        Path pipeline = commands.pipeline("liquor");
        Measurement load = checked("full-load", pipeline, right.loaded());
        loaded = new Stand("liquor", pipeline, SavedFolder.of(live, "liquor"));
        return load;
    }

    Stand loaded() throws IOException {
        if (loaded == null) {
            fullLoad();
        }
        return requireNonNull(loaded);
    }

    /** Brings a copy up to date with another pipeline of the same gold tables, and with further raw files. */
    Stand changed(Stand before, Path pipeline, Path... arriving) throws IOException {
        String name = pipeline.getFileName().toString();
        before.saved().restore();
        for (Path files : arriving) {
            WorkFolder.link(files, live.resolve("raw"));
        }
        checked("change-to-" + name, pipeline, right.loaded());
        return new Stand(name, pipeline, SavedFolder.of(live, name));
    }

    Measurement unchanged() throws IOException {
        loaded().saved().restore();
        return checked("unchanged", loaded().pipeline(), right.loaded());
    }

    Measurement newDay(Stand before) throws IOException {
        before.saved().restore();
        WorkFolder.link(work.newDay(), live.resolve("raw"));
        return checked("new-day-" + before.name(), before.pipeline(), right.afterNewDay());
    }

    /** A verb that changes nothing. */
    Measurement ask(String verb, String... arguments) throws IOException {
        return measured(verb, command(verb, arguments));
    }

    /** Puts the last load back, and gives the command line of a verb on it. */
    ProcessBuilder command(String verb, String... arguments) throws IOException {
        loaded().saved().restore();
        ProcessBuilder command =
                commands.lakesmith(verb, loaded().pipeline(), live.resolve("raw"), live.resolve("lake"), heap);
        command.command().addAll(List.of(arguments));
        return command;
    }

    private Measurement checked(String step, Path pipeline, Answers expected) throws IOException {
        Path lake = live.resolve("lake");
        Measurement run = measured(step, commands.lakesmith("run", pipeline, live.resolve("raw"), lake, heap));
        Answers.ofLiquor(lake, commands).mustEqual(expected);
        return run;
    }

    private Measurement measured(String step, ProcessBuilder command) throws IOException {
        return Measurement.of("Lakesmith on " + description + ", " + step, command, live.resolveSibling(step + ".log"));
    }
}
