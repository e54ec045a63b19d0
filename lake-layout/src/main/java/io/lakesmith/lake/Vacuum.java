package io.lakesmith.lake;

import io.lakesmith.lake.delta.DeltaLog;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Deletes the files that a table has not used within the retention: replaced data, old states, and what failed runs
 * left. The caller holds the lock.
 */
public final class Vacuum {
    private final Storage storage;
    private final long cutoff;
    private final Set<String> used = new HashSet<>();
    private long files;
    private long bytes;

    public record Freed(long files, long bytes) {}

    private Vacuum(Storage storage, long cutoff) {
        this.storage = storage;
        this.cutoff = cutoff;
    }

    public static Freed table(Lake lake, Table table, Duration retention) throws IOException {
        lake.checkWritable();
        Instant now = Instant.now();
        // With no retention, the storage's clock must not matter.
        Vacuum vacuum = new Vacuum(
                lake.storage(),
                retention.isZero() ? Long.MAX_VALUE : now.minus(retention).toEpochMilli());
        vacuum.markStates(table);
        for (Path folder : List.of(table.folder(), table.quarantineFolder())) {
            DeltaLog log = new DeltaLog(lake.storage(), folder);
            log.latest()
                    .ifPresent(version -> version.content().files().forEach(file -> vacuum.mark(file.under(folder))));
            log.expireHistory(now);
        }
        for (Path folder : List.of(table.stateFolder(), table.folder(), table.quarantineFolder(), table.sideFolder())) {
            vacuum.sweep(folder);
        }
        return new Freed(vacuum.files, vacuum.bytes);
    }

    /** Marks the current state, those written within the retention, and the one in force when it began. */
    private void markStates(Table table) throws IOException {
        List<FileStatus> states = storage.list(table.stateFolder()).stream()
                .filter(state -> !state.getPath().getName().startsWith("."))
                .toList();
        // A crash can leave a state that was never committed, so a version is as old as its newest state.
        Map<String, Long> written = states.stream()
                .collect(Collectors.toMap(
                        state -> state.getPath().getName().split("-")[0], FileStatus::getModificationTime, Math::max));
        String inForce = written.entrySet().stream()
                .filter(version -> version.getValue() < cutoff && cutoff != Long.MAX_VALUE)
                .map(Map.Entry::getKey)
                .max(Comparator.naturalOrder())
                .orElse("none");
        for (FileStatus state : states) {
            String name = state.getPath().getName();
            if (state.getModificationTime() >= cutoff || name.startsWith(inForce) || name.equals(table.stateName())) {
                mark(state.getPath());
                table.load(name)
                        .ifPresent(stored -> table.filesOf(stored.state()).forEach(this::mark));
            }
        }
    }

    private void mark(Path path) {
        used.add(path.toUri().getPath());
    }

    /** Returns whether the folder is empty afterwards. */
    private boolean sweep(Path folder) throws IOException {
        boolean empty = true;
        for (FileStatus entry : storage.list(folder)) {
            Path path = entry.getPath();
            boolean kept =
                    used.contains(path.toUri().getPath()) || path.getName().equals("_delta_log");
            if (kept || (entry.isDirectory() ? !sweep(path) : entry.getModificationTime() >= cutoff)) {
                empty = false;
                continue;
            }
            storage.delete(path);
            if (entry.isFile()) {
                files++;
                bytes += entry.getLen();
            }
        }
        return empty;
    }
}
