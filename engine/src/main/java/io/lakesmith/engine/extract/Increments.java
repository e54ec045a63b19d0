package io.lakesmith.engine.extract;

import io.lakesmith.base.Json;
import io.lakesmith.base.Words;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.spec.LandedName;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * The files that a cursor has landed since its last full read, and its mark, as the lake keeps them. A mark is stored
 * before its file lands, and counts only while all of its files are in the raw root or in bronze. So neither a crash nor a
 * file that is removed too early can cost a row.
 */
final class Increments {
    private final Storage storage;
    private final Path file;
    private final SourceFiles raw;
    private final List<String> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private @Nullable Mark mark;
    private long stamp;

    /**
     * @param stamp the time in the last file's name, in milliseconds
     * @param before the mark without the last file; null if that was a full read
     */
    record Stored(
            List<String> files,
            long stamp,
            Mark last,
            @Nullable Mark before) {}

    /** @param full whether to go on from no mark */
    Increments(Storage storage, Path file, SourceFiles raw, String definition, boolean full) throws IOException {
        this.storage = storage;
        this.file = file;
        this.raw = raw;
        Optional<Stored> stored = load();
        stored.ifPresent(found -> stamp = found.stamp());
        if (full) {
            return;
        }
        if (stored.isEmpty()) {
            notes.add("read in full, as the lake has no mark for the cursor");
        } else if (!stored.get().last().definition().equals(definition)) {
            notes.add(
                    "read in full, as the url, the user, the table, the query, its columns, omit or the cursor changed");
        } else {
            resume(stored.get());
        }
    }

    private Optional<Stored> load() throws IOException {
        Optional<byte[]> json = storage.read(file);
        try {
            return json.map(bytes -> Json.parse(bytes, Stored.class)).filter(stored -> stored.last() != null);
        } catch (UncheckedIOException damaged) {
            return Optional.empty();
        }
    }

    private void resume(Stored stored) throws IOException {
        List<String> lost = new ArrayList<>();
        for (String name : stored.files()) {
            if (!raw.has(name)) {
                lost.add(name);
            }
        }
        int last = stored.files().size() - 1;
        String gone = "neither the raw root nor bronze has " + Words.some(lost);
        if (lost.isEmpty()) {
            mark = stored.last();
            files.addAll(stored.files());
        } else if (stored.before() != null && lost.equals(List.of(stored.files().get(last)))) {
            mark = stored.before();
            files.addAll(stored.files().subList(0, last));
            notes.add("read from the mark before, as " + gone);
        } else {
            notes.add("read in full, as " + gone);
        }
    }

    /** Null if the next read takes all rows. */
    @Nullable
    Mark mark() {
        return mark;
    }

    List<String> notes() {
        return notes;
    }

    Optional<String> lastFile() {
        return files.isEmpty() ? Optional.empty() : Optional.of(files.get(files.size() - 1));
    }

    /** A name that no file has had, even if the clock was set back. */
    String nextName(LocalDate date, Instant now) throws IOException {
        String name;
        do {
            stamp = Math.max(stamp + 1, now.toEpochMilli());
            name = LandedName.ofIncrement(raw.source(), date, Instant.ofEpochMilli(stamp));
        } while (raw.has(name));
        return name;
    }

    /** To be called before the file lands. */
    void announce(String name, Mark next) throws IOException {
        files.add(name);
        storage.replace(file, Json.bytes(new Stored(files, stamp, next, mark)));
    }
}
