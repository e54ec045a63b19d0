package io.lakesmith.lake.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeaseLockTest {
    private static final Holder ELSEWHERE = new Holder("backfill", "etl", "node-7", -1, "2024-03-01T00:00:00Z");
    private static final Duration TERM = Duration.ofHours(1);

    @TempDir
    Path folder;

    private final Storage storage = Storage.open(Map.of("fs.shared.impl", SharedDisk.class.getName()), Map.of());

    /** Local disk under another scheme, which gets the lease in place of the system's lock. */
    public static class SharedDisk extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("shared:///");
        }
    }

    private org.apache.hadoop.fs.Path location() {
        return storage.locate("shared://" + folder);
    }

    private Optional<PipelineLock> tryLock(Holder holder) throws IOException {
        return new LeaseLock(storage, location(), TERM).tryLock(holder);
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private void letPass(Duration time) throws IOException {
        for (Path file : files()) {
            Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(time)));
        }
    }

    @Test
    void aLeaseWithinItsTermIsRespectedAndNamesItsHolder() throws IOException {
        try (PipelineLock held = tryLock(ELSEWHERE).orElseThrow()) {
            letPass(TERM.minusMinutes(5));

            assertThatThrownBy(() -> PipelineLock.acquire(storage, location(), "run", Duration.ZERO, holder -> {}))
                    .hasMessageContaining("backfill by etl on node-7");
            held.checkHeld();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 20})
    void aWriterWhoseLeaseWasTakenOverCannotCommit(int renewalsSince) throws IOException {
        PipelineLock stalled = tryLock(ELSEWHERE).orElseThrow();
        letPass(TERM.plusMinutes(1));

        try (PipelineLock successor = tryLock(Holder.thisProcess("run")).orElseThrow()) {
            for (int i = 0; i < renewalsSince; i++) {
                successor.checkHeld();
            }

            assertThatThrownBy(stalled::checkHeld).hasMessageContaining("lease on the pipeline's lock ran out");
            stalled.close();
            assertThat(tryLock(ELSEWHERE)).isEmpty();
            successor.checkHeld();
        }
        assertThatThrownBy(stalled::checkHeld).isInstanceOf(LakesmithException.class);
    }

    public static final class BlindDisk extends SharedDisk {
        @Override
        public FileStatus[] listStatus(org.apache.hadoop.fs.Path path) {
            return new FileStatus[0];
        }
    }

    @Test
    void aStorageWhoseListingsLagIsRefused() {
        Storage blind = Storage.open(
                Map.of("fs.shared.impl", BlindDisk.class.getName(), "fs.shared.impl.disable.cache", "true"), Map.of());

        assertThatThrownBy(() -> new LeaseLock(blind, location(), TERM).tryLock(ELSEWHERE))
                .hasMessageContaining("listings that are up to date");
    }

    @Test
    void aWaiterTakesOverWhenTheTermEndsWhileItWatches() throws IOException {
        new LeaseLog(storage, location()).append(1, Lease.claim(ELSEWHERE, Duration.ofSeconds(1)));

        try (PipelineLock lock =
                PipelineLock.acquire(storage, location(), "run", Duration.ofMinutes(1), holder -> {})) {
            lock.checkHeld();
            assertThat(new LeaseLock(storage, location(), TERM).holder()).startsWith("run by");
        }
    }

    @Test
    void theHolderRenewsOnItsOwnAndLeavesFewFiles() throws Exception {
        LeaseLog log = new LeaseLog(storage, location());
        try (PipelineLock lock = new LeaseLock(storage, location(), Duration.ofSeconds(1))
                .tryLock(ELSEWHERE)
                .orElseThrow()) {
            while (log.latest().orElseThrow().number() < 6) {
                Thread.sleep(50);
            }
            lock.checkHeld();
        }

        assertThat(files()).hasSize(4).contains(folder.resolve("cleared"));
    }

    @Test
    void aRenewalThatLandedDespiteAFailureIsNotTakenForARival() throws IOException {
        LeaseLog log = new LeaseLog(storage, location());
        try (PipelineLock lock = tryLock(ELSEWHERE).orElseThrow()) {
            log.append(2, log.latest().orElseThrow().lease());

            lock.checkHeld();

            assertThat(log.latest().orElseThrow().number()).isEqualTo(3);
        }
    }

    @Test
    void theLeaseOfADeadProcessOnThisMachineIsFreeAtOnce() throws Exception {
        Lease own = Lease.claim(Holder.thisProcess("run"), TERM);
        assumeTrue(own.processTable() != null, "this system does not identify its process table");
        Process process = new ProcessBuilder("cat").start();
        new LeaseLog(storage, location())
                .append(
                        1,
                        new Lease(
                                "claim",
                                new Holder("run", "etl", "here", process.pid(), ""),
                                own.processTable(),
                                TERM.toSeconds()));
        assertThat(tryLock(ELSEWHERE)).isEmpty();

        process.destroyForcibly().waitFor(1, TimeUnit.MINUTES);

        try (PipelineLock lock = tryLock(ELSEWHERE).orElseThrow()) {
            lock.checkHeld();
        }
    }
}
