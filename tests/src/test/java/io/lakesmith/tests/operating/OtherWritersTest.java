package io.lakesmith.tests.operating;

import static io.lakesmith.tests.operating.Shop.HEADER;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables that delta-rs has changed behind Lakesmith's back. */
class OtherWritersTest {
    @TempDir
    Path root;

    private Project shop;

    @BeforeEach
    void load() {
        shop = Shop.loaded(root);
    }

    @Test
    void verifyNamesEachAlteredTableAndARunPutsItBack() throws Exception {
        Map<String, List<String>> rows = Shop.rows(shop);
        DeltaRs.alter(Stored.table(shop, "bronze.orders"), "delete:id = '2'");
        DeltaRs.alter(Stored.table(shop, "gold.daily"), "update:total=total + 1");

        Lakesmith.Result result = shop.call("verify", "--json");

        assertThat(result.exit()).isEqualTo(3);
        assertThat(result.json().findValuesAsText("ok")).containsExactly("false", "true", "false", "true");
        assertThat(result.table("gold.daily").path("result").asText())
                .isEqualTo("altered from outside: 3 unexpected rows, 3 missing");
        assertThat(shop.call("status", "--json")
                        .ok()
                        .table("gold.daily")
                        .path("state")
                        .asText())
                .isEqualTo("altered");
        shop.run();
        assertThat(Shop.rows(shop)).isEqualTo(rows);
        shop.call("verify").ok();
    }

    @Test
    void theRowsComeBackAfterARestoreOfAnyLayer() throws Exception {
        shop.raw("c.csv", HEADER, "1,2024-03-09,11", "5,2024-03-09,-1").run();
        Map<String, List<String>> rows = Shop.rows(shop);

        for (String table : List.of("bronze.orders", "silver.orders", "gold.daily")) {
            DeltaRs.alter(Stored.table(shop, table), "restore:0");
            assertThat(Stored.table(shop, table).rows()).isNotEqualTo(rows.get(table));

            assertThat(shop.run().action(table)).isEqualTo("built");
            assertThat(Shop.rows(shop)).as(table).isEqualTo(rows);
        }
    }

    @Test
    void aTableWhoseOwnFilesWereVacuumedAwayIsRebuiltWithTheRowsOfVanishedFiles() throws Exception {
        Map<String, List<String>> rows = Shop.rows(shop);
        Files.delete(shop.rawFile("b.csv"));
        DeltaRs.alter(Stored.table(shop, "bronze.orders"), "delete:id = '2'", "vacuum:", "checkpoint:");
        DeltaRs.alter(Stored.table(shop, "silver.orders"), "delete:id = 1", "vacuum:", "checkpoint:");

        shop.run();

        assertThat(Shop.rows(shop)).isEqualTo(rows);
        assertThat(DeltaRs.read(List.of(Stored.table(shop, "silver.orders"))))
                .containsExactly(rows.get("silver.orders"));
    }

    @Test
    void rowsThatCannotBeReadAgainStopTheRunUntilTheirFileIsForgotten() throws Exception {
        Files.delete(shop.rawFile("b.csv"));
        DeltaRs.alter(Stored.table(shop, "bronze.orders"), "delete:id > '1'", "vacuum:");

        Lakesmith.Result refused = shop.tryRun();
        assertThat(refused.exit()).isEqualTo(3);
        assertThat(refused.err()).contains("b.csv", "forget");

        shop.call("forget", "b.csv").ok();
        assertThat(Shop.daily(shop)).containsExactly("2024-01-05,10", "2024-02-05,20");
    }

    @Test
    void aTableWithFeaturesBeyondPlainDeltaIsRefusedWithTheWayOut() throws Exception {
        DeltaRs.alter(Stored.table(shop, "gold.total"), "set:delta.enableDeletionVectors=true");

        Lakesmith.Result refused = shop.tryRun();

        assertThat(refused.exit()).isEqualTo(3);
        assertThat(refused.err()).contains("gold.total", "Move that folder away");
    }
}
