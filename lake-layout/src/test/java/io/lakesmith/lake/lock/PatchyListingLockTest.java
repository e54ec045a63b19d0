package io.lakesmith.lake.lock;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.lake.storage.PatchyDisk;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PatchyListingLockTest {
    private static final Holder ELSEWHERE = new Holder("backfill", "etl", "node-7", -1, "2024-03-01T00:00:00Z");
    private static final Duration TERM = Duration.ofHours(1);

    @TempDir
    java.nio.file.Path folder;

    private final Storage storage = PatchyDisk.storage();

    @AfterEach
    void listWhole() throws IOException {
        PatchyDisk.show(storage, List.of());
    }

    private LeaseLog log() {
        return new LeaseLog(storage, storage.locate("patchy://" + folder));
    }

    private Optional<PipelineLock> tryLock() throws IOException {
        return new LeaseLock(storage, log().folder(), TERM).tryLock(ELSEWHERE);
    }

    @Test
    void aHolderGoesOnWhenSomeListingsLackItsStep() throws IOException {
        try (PipelineLock held = tryLock().orElseThrow()) {
            PatchyDisk.show(storage, Collections.nCopies(3, name -> false));

            held.checkHeld();

            assertThat(log().latest().orElseThrow().number()).isEqualTo(2);
        }
    }

    @Test
    void aNumberThatWasCleanedUpIsNotWonAgainThoughNoLaterOneIsListed() throws IOException {
        Lease lease = Lease.claim(ELSEWHERE, TERM);
        for (int number = 1; number <= 8; number++) {
            log().append(number, lease);
        }
        PatchyDisk.show(storage, Collections.nCopies(20, name -> name.endsWith("02.json")));

        assertThat(log().append(2, Lease.claim(ELSEWHERE, TERM))).isFalse();
    }

    @Test
    void noChoiceOfListedNamesGivesASecondHolder() throws IOException {
        Random random = new Random(7);
        try (PipelineLock held = tryLock().orElseThrow()) {
            for (int attempt = 0; attempt < 100; attempt++) {
                PatchyDisk.show(storage, Collections.nCopies(3, name -> random.nextInt(3) == 0));

                assertThat(tryLock()).as("attempt %d", attempt).isEmpty();
                held.checkHeld();
            }
        }
    }

    @Test
    void theLockIsFreeWhenItsStepsWereDeletedByHand() throws IOException {
        for (int run = 0; run < 4; run++) {
            tryLock().orElseThrow().close();
        }
        try (var steps = Files.newDirectoryStream(folder, "lease-*")) {
            for (var step : steps) {
                Files.delete(step);
            }
        }

        try (PipelineLock held = tryLock().orElseThrow()) {
            assertThat(tryLock()).isEmpty();
            held.checkHeld();
        }
    }
}
