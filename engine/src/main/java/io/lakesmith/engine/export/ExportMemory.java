package io.lakesmith.engine.export;

import io.lakesmith.base.Digest;
import io.lakesmith.base.Json;
import io.lakesmith.lake.Lake;
import io.lakesmith.spec.ExportTarget;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What each entry last wrote, in one file of the lake that nothing else reads. It holds only digests and counts. An
 * entry's note is dropped before its target changes, so a crash at any moment costs at most one needless export.
 */
final class ExportMemory {
    private final Lake lake;
    private final Map<String, Note> notes = new TreeMap<>();
    private Map<String, Note> stored = Map.of();

    /** @param mark by which the target tells that it still holds these rows */
    record Note(ExportedTable.Version version, long rows, String mark) {}

    private record Stored(@Nullable Map<String, Note> entries) {}

    /** @param keys those of the present entries; the notes of any other go with the next change */
    ExportMemory(Lake lake, Collection<String> keys) throws IOException {
        this.lake = lake;
        Optional<byte[]> json = lake.storage().read(file());
        try {
            stored = json.map(bytes -> Json.parse(bytes, Stored.class))
                    .map(Stored::entries)
                    .orElse(Map.of());
        } catch (UncheckedIOException damaged) {
            // Without notes, every entry is exported again.
        }
        notes.putAll(stored);
        notes.keySet().retainAll(keys);
    }

    static Path folder(Lake lake) {
        return new Path(lake.ownFolder(), "exports");
    }

    private Path file() {
        return new Path(folder(lake), "written.json");
    }

    /** @param place the target's whole address */
    static String keyOf(ExportTarget entry, String place) {
        return Digest.of(
                entry.table(),
                entry.to(),
                place,
                entry.database() == null ? "" : String.valueOf(entry.database().user()),
                entry.as(),
                entry.lineage(),
                Json.text(entry.file()));
    }

    /** The note, if it is of these very rows. */
    Optional<Note> recall(String key, ExportedTable table) {
        return Optional.ofNullable(notes.get(key)).filter(note -> note.version().hasRowsOf(table.version()));
    }

    void forget(Collection<String> keys) throws IOException {
        notes.keySet().removeAll(keys);
        save();
    }

    void remember(String key, Note note) {
        notes.put(key, note);
    }

    void save() throws IOException {
        if (!notes.equals(stored)) {
            lake.storage().replace(file(), Json.bytes(new Stored(notes)));
            stored = Map.copyOf(notes);
        }
    }
}
