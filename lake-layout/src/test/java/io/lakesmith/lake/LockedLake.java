package io.lakesmith.lake;

import io.lakesmith.base.Json;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.DeltaLog;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.storage.Storage;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;

/** A locked lake whose tables hold made-up data files. */
final class LockedLake implements Closeable {
    final Lake lake;
    private final Closeable lock;

    LockedLake(Path root) throws IOException {
        Storage storage = Storage.open(Map.of(), Map.of());
        lake = Lake.open(storage, storage.locate(root.toString()), "shop");
        lock = lake.lock("a test", Duration.ZERO, holder -> {});
    }

    Table table(String name) {
        return lake.table(TableId.parse(name));
    }

    /** Makes the table hold one new file of one row. */
    void publish(String table, long run, String file) throws IOException {
        lake.storage().replace(Storage.child(table(table).folder(), file), new byte[3]);
        TableContent content =
                new TableContent("{}", List.of(), List.of(new DataFile(file, Map.of(), 3, 1, null, Set.of())));
        table(table)
                .publish(
                        new TableState(
                                "definition",
                                file,
                                new Balance(1, 1, 0, 0),
                                content,
                                null,
                                null,
                                Map.of(),
                                Json.object()),
                        run);
    }

    /** The files that the table's log names. */
    Set<String> live(String table) throws IOException {
        return DataFile.paths(new DeltaLog(lake.storage(), table(table).folder())
                .latest()
                .orElseThrow()
                .content()
                .files());
    }

    /** The data files in the table's folder. */
    List<String> stored(String table) throws IOException {
        return lake.storage().list(table(table).folder()).stream()
                .filter(FileStatus::isFile)
                .map(file -> file.getPath().getName())
                .sorted()
                .toList();
    }

    /** Dates all that has been written so far a month back. */
    void age() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(Storage.show(lake.root())))) {
            for (Path file : files.toList()) {
                Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofDays(30))));
            }
        }
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
