package io.lakesmith.lake.delta;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.base.Json;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the log of one plain Delta table (reader 1, writer 2).
 *
 * <p>It stands in for delta-spark's transaction, which runs Spark jobs and takes 1.5 to 2 seconds for each commit, and
 * it lets a run with nothing to do end without a Spark session. Tests hold it to delta-spark and delta-rs.
 */
public final class DeltaLog {
    private static final int CHECKPOINT_INTERVAL = 10;
    private static final Duration REMOVAL_RETENTION = Duration.ofDays(7);
    private static final Duration HISTORY_RETENTION = Duration.ofDays(30);
    private static final int LISTING_ATTEMPTS = 20;

    private final Storage storage;
    private final Path table;
    private final Path folder;

    public DeltaLog(Storage storage, Path table) {
        this.storage = storage;
        this.table = table;
        this.folder = new Path(table, "_delta_log");
    }

    /** The newest version, from a replay of the log. */
    public Optional<DeltaVersion> latest() throws IOException {
        return latest(metadata -> Optional.empty());
    }

    /** Looks up a table's content from the metadata that Lakesmith committed with it. */
    public interface KnownContent {
        Optional<TableContent> of(JsonNode metadata) throws IOException;
    }

    /** The newest version. When Lakesmith made the last commit and its content is known, nothing is replayed. */
    public Optional<DeltaVersion> latest(KnownContent known) throws IOException {
        LogListing listing = listing();
        long number = listing.latest();
        if (number < 0) {
            return Optional.empty();
        }
        if (listing.commits().containsKey(number)) {
            Optional<JsonNode> metadata = DeltaCommit.ownMetadata(commitLines(number));
            Optional<TableContent> content = metadata.isEmpty() ? Optional.empty() : known.of(metadata.get());
            if (content.isPresent()) {
                return Optional.of(new DeltaVersion(number, metadata.get(), content.get(), true));
            }
        }
        return Optional.of(replay(listing).version(number));
    }

    /**
     * Makes the table hold exactly {@code content}, in one commit.
     *
     * @param base the version that the content was worked out from, or null for a new table
     * @return empty when someone else committed after {@code base}; nothing has changed then
     */
    public Optional<DeltaVersion> commit(
            @Nullable DeltaVersion base, TableContent content, Map<String, String> properties, boolean dataChange)
            throws IOException {
        if (base != null && !base.plain()) {
            throw LakesmithException.refused("Another tool turned on Delta features in " + Storage.show(table)
                    + " that Lakesmith does not write. Move that folder away, and the next run builds the table anew.");
        }
        DeltaCommit commit = new DeltaCommit(base, content, properties, dataChange);
        if (!storage.createNew(commitFile(commit.version().number()), commit.bytes())) {
            return Optional.empty();
        }
        if (commit.version().number() > 0 && commit.version().number() % CHECKPOINT_INTERVAL == 0) {
            checkpoint();
        }
        return Optional.of(commit.version());
    }

    /** Deletes the part of the log that is over 30 days old and that a checkpoint of that age covers. */
    public void expireHistory(Instant now) throws IOException {
        LogListing listing = listing();
        long cutoff = now.minus(HISTORY_RETENTION).toEpochMilli();
        long keepFrom = listing.checkpoints().entrySet().stream()
                .filter(checkpoint -> checkpoint.getValue().get(0).getModificationTime() < cutoff)
                .mapToLong(Map.Entry::getKey)
                .max()
                .orElse(0);
        List<FileStatus> expired =
                new ArrayList<>(listing.commits().headMap(keepFrom).values());
        listing.checkpoints().headMap(keepFrom).values().forEach(expired::addAll);
        for (FileStatus file : expired) {
            storage.delete(file.getPath());
        }
    }

    private void checkpoint() throws IOException {
        LogListing listing = listing();
        List<JsonNode> actions = replay(listing).checkpointActions(Instant.now().minus(REMOVAL_RETENTION));
        Path file = new Path(folder, String.format(Locale.ROOT, "%020d.checkpoint.parquet", listing.latest()));
        if (storage.createNew(file, Checkpoint.write(actions))) {
            storage.replace(
                    new Path(folder, "_last_checkpoint"),
                    Json.bytes(Json.object().put("version", listing.latest()).put("size", actions.size())));
        }
    }

    /** S3Proxy lists only a part of a folder while a file is put into it, so the next version is asked for by name. */
    private LogListing listing() throws IOException {
        for (int attempt = 1; ; attempt++) {
            LogListing listing = LogListing.of(storage.list(folder));
            if (attempt == LISTING_ATTEMPTS || !storage.exists(commitFile(listing.latest() + 1))) {
                return listing;
            }
        }
    }

    private LogReplay replay(LogListing listing) throws IOException {
        LogReplay replay = new LogReplay();
        for (FileStatus part : listing.checkpoints().getOrDefault(listing.latestCheckpoint(), List.of())) {
            Checkpoint.read(storage, part, replay::apply);
        }
        for (long number = listing.latestCheckpoint() + 1; number <= listing.latest(); number++) {
            commitLines(number).forEach(line -> replay.apply(Json.parse(line)));
        }
        return replay;
    }

    private List<String> commitLines(long number) throws IOException {
        byte[] bytes = storage.read(commitFile(number))
                .orElseThrow(
                        () -> LakesmithException.refused(
                                "The Delta log of " + Storage.show(table) + " lacks version " + number
                                        + ". Restore the file, or move the table's folder away so that the next run builds it anew."));
        return new String(bytes, UTF_8).lines().filter(line -> !line.isBlank()).toList();
    }

    private Path commitFile(long number) {
        return new Path(folder, String.format(Locale.ROOT, "%020d.json", number));
    }
}
