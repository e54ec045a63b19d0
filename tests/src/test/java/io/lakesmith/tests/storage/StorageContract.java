package io.lakesmith.tests.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.delta.DeltaLog;
import io.lakesmith.lake.delta.DeltaVersion;
import io.lakesmith.lake.lock.PipelineLock;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What Lakesmith needs of any storage. Each subclass runs it against one kind. */
abstract class StorageContract {
    private static final int RIVALS = 6;

    private Place place;
    private Storage storage;

    abstract Place newPlace() throws Exception;

    @BeforeEach
    void openStorage() throws Exception {
        place = newPlace();
        storage = place.storage();
    }

    private String read(String file) throws IOException {
        return new String(storage.read(place.path(file)).orElseThrow(), UTF_8);
    }

    private List<String> namesIn(String folder) throws IOException {
        return storage.list(place.path(folder)).stream()
                .map(file -> file.getPath().getName())
                .toList();
    }

    private interface Rival<T> {
        T run(int number) throws Exception;
    }

    private static <T> List<T> race(Rival<T> rival) throws Exception {
        CyclicBarrier start = new CyclicBarrier(RIVALS);
        ExecutorService threads = Executors.newFixedThreadPool(RIVALS);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : threads.invokeAll(IntStream.range(0, RIVALS)
                    .<Callable<T>>mapToObj(number -> () -> {
                        start.await();
                        return rival.run(number);
                    })
                    .toList())) {
                results.add(result.get());
            }
            return results;
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void whatDoesNotExistReadsAndListsAsEmpty() throws IOException {
        assertThat(storage.read(place.path("no/file"))).isEmpty();
        assertThat(namesIn("no")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain.json", "a b+c%20[1]{x}=ü.csv"})
    void createNewKeepsTheFirstContentAndLeavesNoDraft(String name) throws IOException {
        assertThat(storage.createNew(place.path("log/" + name), "first".getBytes(UTF_8)))
                .isTrue();
        assertThat(storage.createNew(place.path("log/" + name), "first".getBytes(UTF_8)))
                .isFalse();
        assertThat(storage.createNew(place.path("log/" + name), "second".getBytes(UTF_8)))
                .isFalse();

        assertThat(read("log/" + name)).isEqualTo("first");
        assertThat(namesIn("log")).containsExactly(name);
    }

    @Test
    void ofRacingWritersExactlyOneWinsAndItsContentStays() throws Exception {
        for (int round = 0; round < 10; round++) {
            var file = place.path("log/" + round);

            List<Boolean> won = race(number -> storage.createNew(file, ("writer " + number).getBytes(UTF_8)));

            assertThat(won).containsOnlyOnce(true);
            assertThat(read("log/" + round)).isEqualTo("writer " + won.indexOf(true));
        }
    }

    @Test
    void replaceSwapsTheContentAndLeavesNoDraft() throws IOException {
        storage.replace(place.path("state/file"), "the old and long".getBytes(UTF_8));
        storage.replace(place.path("state/file"), "the new".getBytes(UTF_8));

        assertThat(read("state/file")).isEqualTo("the new");
        assertThat(namesIn("state")).containsExactly("file");
    }

    @Test
    void aFileThatIsBeingReplacedReadsAsOneOfItsContents() throws Exception {
        storage.replace(place.path("state"), "content 00".getBytes(UTF_8));

        race(number -> {
            for (int round = 10; round < 25; round++) {
                if (number == 0) {
                    storage.replace(place.path("state"), ("content " + round).getBytes(UTF_8));
                } else {
                    assertThat(read("state")).matches("content \\d\\d");
                }
            }
            return number;
        });
    }

    @Test
    void deleteTakesAFolderWithAllInIt() throws IOException {
        storage.replace(place.path("table/part=1/file"), new byte[1]);

        storage.delete(place.path("table"));

        assertThat(storage.exists(place.path("table/part=1/file"))).isFalse();
    }

    @Test
    void aDeltaLogRefusesAStaleCommitAndReadsBackOverACheckpoint() throws IOException {
        DeltaLog log = new DeltaLog(storage, place.path("table"));
        DeltaVersion first = Committer.append(log, null, "0").orElseThrow();
        DeltaVersion version = first;
        for (int i = 1; i < 12; i++) {
            version = Committer.append(log, version, String.valueOf(i)).orElseThrow();
        }

        assertThat(Committer.append(log, first, "stale")).isEmpty();
        assertThat(namesIn("table/_delta_log")).contains("_last_checkpoint");
        assertThat(log.latest().orElseThrow().content().rows()).isEqualTo(12);
    }

    @Test
    void aHeldLockTurnsOthersAwayWithItsHolderUntilItIsGivenBack() throws IOException {
        try (PipelineLock held = lock("backfill", Duration.ZERO)) {
            assertThatThrownBy(() -> lock("run", Duration.ZERO))
                    .hasMessageContaining("backfill by")
                    .isInstanceOfSatisfying(
                            LakesmithException.class,
                            e -> assertThat(e.exitCode()).isEqualTo(ExitCode.LOCKED));
            held.checkHeld();
        }
        lock("run", Duration.ZERO).close();
    }

    @Test
    void theLockKeepsWritersSerial() throws Exception {
        storage.replace(place.path("count"), "0".getBytes(UTF_8));

        race(number -> {
            try (PipelineLock held = lock("run", Duration.ofMinutes(2))) {
                int count = Integer.parseInt(read("count"));
                held.checkHeld();
                storage.replace(place.path("count"), String.valueOf(count + 1).getBytes(UTF_8));
                return count;
            }
        });

        assertThat(read("count")).isEqualTo(String.valueOf(RIVALS));
    }

    private PipelineLock lock(String purpose, Duration wait) throws IOException {
        return PipelineLock.acquire(storage, place.path("lock"), purpose, wait, holder -> {});
    }
}
