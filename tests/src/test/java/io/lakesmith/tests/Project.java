package io.lakesmith.tests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A pipeline folder with its raw files under raw/, and a lake. */
public final class Project {
    private final Path folder;
    private final Object lake;
    private long clock = 1_700_000_000_000L;

    /** The lake lies beside the pipeline. */
    public Project(Path root) {
        this(root.resolve("pipeline"), root.resolve("lake"));
    }

    /** @param lake a path or a URI */
    public Project(Path folder, Object lake) {
        this.folder = folder;
        this.lake = lake;
    }

    public Path folder() {
        return folder;
    }

    public Path lake() {
        return Path.of(lake.toString());
    }

    public Project yaml(String text) {
        return write("pipeline.yaml", text);
    }

    public Project gold(String name, String sql) {
        return write("gold/" + name + ".sql", sql);
    }

    /** Writes a raw file, a line for each argument. */
    public Project raw(String name, String... lines) {
        return write("raw/" + name, String.join("\n", lines) + "\n");
    }

    public Path rawFile(String name) {
        return folder.resolve("raw").resolve(name);
    }

    /** Every write gets a later time, however fine the file system's clock is. */
    public Project write(String relative, String text) {
        try {
            Path file = folder.resolve(relative);
            Files.createDirectories(file.getParent());
            clock += 1000;
            Files.setLastModifiedTime(Files.writeString(file, text), FileTime.fromMillis(clock));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Lakesmith.Result call(String verb, Object... arguments) {
        return Lakesmith.run(Stream.concat(Stream.of(verb, folder, "--lake", lake), Arrays.stream(arguments))
                .toArray());
    }

    /** Runs with --json, whatever the exit code. */
    public Lakesmith.Result tryRun(Object... arguments) {
        return call(
                "run",
                Stream.concat(Stream.of("--json"), Arrays.stream(arguments)).toArray());
    }

    /** Runs with --json, and expects success. */
    public Lakesmith.Result run(Object... arguments) {
        return tryRun(arguments).ok();
    }

    public Lakesmith.Result backfill(String from, String to) {
        return call("backfill", "--json", "--from", from, "--to", to).ok();
    }

    /** The query's rows as CSV lines, without the header. */
    public List<String> rows(String query) {
        return call("sql", query, "--format", "csv").ok().out().lines().skip(1).toList();
    }
}
