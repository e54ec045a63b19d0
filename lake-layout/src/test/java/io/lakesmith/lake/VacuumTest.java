package io.lakesmith.lake;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VacuumTest {
    private static final String TABLE = "gold.a";
    private static final Duration WEEK = Duration.ofDays(7);

    @TempDir
    Path root;

    @Test
    void aFileStaysForTheRetentionAfterItWasReplacedHoweverOldItIs() throws IOException {
        try (LockedLake shop = new LockedLake(root)) {
            shop.publish(TABLE, 1, "first");
            shop.publish(TABLE, 2, "second");
            shop.age();
            shop.publish(TABLE, 3, "third");

            Vacuum.table(shop.lake, shop.table(TABLE), WEEK);
            assertThat(shop.stored(TABLE)).containsExactly("second", "third");

            Vacuum.table(shop.lake, shop.table(TABLE), Duration.ZERO);
            assertThat(shop.stored(TABLE)).containsExactly("third");
        }
    }

    @Test
    void aStateThatACrashLeftDoesNotPassForTheOneInForce() throws IOException {
        try (LockedLake shop = new LockedLake(root)) {
            shop.publish(TABLE, 1, "first");
            shop.publish(TABLE, 2, "uncommitted");
        }
        Files.delete(root.resolve("gold/shop/a/_delta_log/00000000000000000001.json"));
        try (LockedLake shop = new LockedLake(root)) {
            shop.age();
            shop.publish(TABLE, 3, "third");

            Vacuum.table(shop.lake, shop.table(TABLE), WEEK);

            assertThat(shop.stored(TABLE)).containsExactly("first", "third");
        }
    }

    @Test
    void aFileThatUndoBroughtBackStays() throws IOException {
        try (LockedLake shop = new LockedLake(root)) {
            shop.publish(TABLE, 1, "first");
            shop.publish(TABLE, 2, "second");
            Undo.lastRun(shop.lake);
            shop.age();

            Vacuum.table(shop.lake, shop.table(TABLE), WEEK);

            assertThat(shop.stored(TABLE)).containsExactly("first");
        }
    }

    @Test
    void progressOutlivesTheDeltaHistory() throws IOException {
        try (LockedLake shop = new LockedLake(root)) {
            for (int run = 1; run <= 11; run++) {
                shop.publish(TABLE, run, "file" + run);
            }
            Vacuum.table(shop.lake, shop.table(TABLE), Duration.ZERO);
        }
        for (int version = 0; version <= 10; version++) {
            Files.delete(root.resolve(String.format(Locale.ROOT, "gold/shop/a/_delta_log/%020d.json", version)));
        }

        try (LockedLake shop = new LockedLake(root)) {
            assertThat(shop.table(TABLE).intactState())
                    .map(TableState::signature)
                    .contains("file11");
        }
    }
}
