package io.lakesmith.tests.operating;

import static io.lakesmith.tests.operating.Shop.HEADER;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run rebuilds after a change, and what it leaves alone. */
class RerunTest {
    @TempDir
    Path root;

    @Test
    void aSecondRunSkipsEveryTableAndCommitsNothing() throws IOException {
        Project shop = Shop.loaded(root);
        Map<String, Long> versions = Shop.versions(shop);

        assertThat(shop.run().json().findValuesAsText("action")).hasSize(4).containsOnly("skipped");
        assertThat(Shop.versions(shop)).isEqualTo(versions);

        assertThat(shop.run("--force").json().findValuesAsText("action")).containsOnly("built");
        assertThat(Shop.total(shop)).containsExactly("60");
    }

    @Test
    void theStagesOneAtATimeGiveTheTablesOfOneRun() throws IOException {
        Project whole = Shop.loaded(root);
        Project staged = new Project(whole.folder(), root.resolve("staged"));
        assertThat(staged.tryRun("--stage", "silver").err()).contains("Run the bronze stage first");

        for (String stage : List.of("bronze", "silver", "gold")) {
            assertThat(staged.run("--stage", stage).json().findValuesAsText("layer"))
                    .containsOnly(stage);
        }

        assertThat(Shop.rows(staged)).isEqualTo(Shop.rows(whole));
    }

    @Test
    void oneLateLiquorSaleRewritesOneSilverAndOneDailyPartition() throws IOException {
        Path pipeline = Lakesmith.CHECKOUT.resolve("pipelines/liquor");
        Path raw = root.resolve("raw");
        org.apache.commons.io.FileUtils.copyDirectory(pipeline.resolve("sample").toFile(), raw.toFile());
        Project liquor = new Project(pipeline, root.resolve("lake"));
        liquor.run("--raw", raw, "--table", "sales,daily_sales");
        Stored silver = new Stored(liquor.lake().resolve("silver/liquor/sales"));
        Stored daily = new Stored(liquor.lake().resolve("gold/liquor/daily_sales"));
        Set<String> silverFiles = silver.filesOutside("2015-10");
        Set<String> dailyFiles = daily.filesOutside("2015-10");
        int sales = silver.rows("date").size();

        Files.writeString(
                raw.resolve("late.csv"), "invoice_id,date,bottles_sold,sale_dollars\nLATE-1,10/27/2015,1,9.99\n");
        Lakesmith.Result late = liquor.run("--raw", raw, "--table", "sales,daily_sales");

        assertThat(late.partitions("silver.sales")).containsExactly("2015-10");
        assertThat(late.partitions("gold.daily_sales")).containsExactly("2015-10");
        assertThat(silver.filesOutside("2015-10")).isNotEmpty().isEqualTo(silverFiles);
        assertThat(daily.filesOutside("2015-10")).isNotEmpty().isEqualTo(dailyFiles);
        assertThat(daily.rows("sales").stream().mapToInt(Integer::parseInt).sum())
                .isEqualTo(sales + 1);
    }

    @Test
    void rowsForADateAYearBackRebuildThatPartition() throws IOException {
        Project shop = Shop.loaded(root);

        Lakesmith.Result late = shop.raw("c.csv", HEADER, "4,2023-03-05,40").run();

        assertThat(late.partitions("silver.orders")).containsExactly("2023-03");
        assertThat(late.partitions("gold.daily")).containsExactly("2023-03");
        assertThat(Shop.total(shop)).containsExactly("100");
    }

    @Test
    void aCorrectedFileShrinksADayDownToEmpty() throws IOException {
        Project shop = Shop.empty(root);
        shop.raw("a.csv", HEADER, "1,2024-01-05,1", "2,2024-01-05,2", "3,2024-01-05,3")
                .run();
        assertThat(Shop.daily(shop)).containsExactly("2024-01-05,6");

        shop.raw("a.csv", HEADER, "2,2024-01-05,2").run();
        assertThat(Shop.daily(shop)).containsExactly("2024-01-05,2");

        assertThat(shop.raw("a.csv", HEADER).run().partitions("gold.daily")).containsExactly("2024-01");
        assertThat(Shop.orders(shop)).isEmpty();
        assertThat(Shop.daily(shop)).isEmpty();
    }

    @Test
    void aKeyThatMovesLeavesItsPartitionAndReturnsWhenTheWinnerIsWithdrawn() throws IOException {
        Project shop = Shop.loaded(root);

        Lakesmith.Result moved = shop.raw("c.csv", HEADER, "1,2024-03-09,11").run();
        assertThat(moved.partitions("silver.orders")).containsExactly("2024-01", "2024-03");
        assertThat(moved.books("silver.orders")).containsExactly(4L, 3L, 0L, 1L);
        assertThat(Shop.daily(shop)).containsExactly("2024-02-05,20", "2024-03-05,30", "2024-03-09,11");

        assertThat(shop.raw("c.csv", HEADER).run().partitions("silver.orders")).containsExactly("2024-01", "2024-03");
        assertThat(Shop.daily(shop)).containsExactly("2024-01-05,10", "2024-02-05,20", "2024-03-05,30");
    }

    @Test
    void aTieGoesToTheGreatestFileAndLineWhicheverCameFirst() throws IOException {
        Project shop = Shop.empty(root).yaml(Shop.YAML.replace("key: [id]", "key: [id]\n    latest_by: day"));
        shop.raw("b.csv", HEADER, "1,2024-01-05,1", "1,2024-01-05,2").run();

        shop.raw("a.csv", HEADER, "1,2024-01-05,3", "1,2024-01-05,4", "1,2024-01-05,5")
                .run();
        assertThat(Shop.orders(shop)).containsExactly("1,2024-01-05,2");

        shop.run("--force");
        assertThat(Shop.orders(shop)).containsExactly("1,2024-01-05,2");
    }

    @Test
    void aRejectedRecordComesBackOnceTheFileOrTheDefinitionIsMended() throws IOException {
        Project shop = Shop.empty(root);
        Stored rejects = Stored.quarantine(shop, "silver.orders");
        shop.raw("a.csv", HEADER, "1,2024-01-05,1", "2,2024-01-05,2", "3,03/04/2024,3", "4,2024-01-05,four")
                .run();
        assertThat(rejects.rows("file,line,record"))
                .containsExactly("a.csv,4,3,03/04/2024,3", "a.csv,5,4,2024-01-05,four");
        assertThat(shop.call("rejects").ok().out()).contains("a.csv line 4", "order");

        shop.raw("a.csv", HEADER, "1,2024-01-05,1", "2,2024-01-05,2", "3,03/04/2024,3", "4,2024-01-05,4")
                .run();
        assertThat(rejects.rows("line")).containsExactly("4");

        shop.yaml(Shop.YAML.replace("day: date", "day: {type: date, order: dmy}"))
                .run();
        assertThat(rejects.rows()).isEmpty();
        assertThat(Shop.daily(shop)).containsExactly("2024-01-05,7", "2024-04-03,3");
    }

    @Test
    void aChangedVariableOrQueryRebuildsThatTableAndItsDependantsOnly() throws IOException {
        Project shop = Shop.loaded(root);
        String lenient = Shop.YAML.replace("key: [id]", "key: [id]\n    max_rejected: 100%");

        assertThat(shop.yaml("# Only a comment and a limit differ.\n" + lenient)
                        .run()
                        .json()
                        .findValuesAsText("action"))
                .containsOnly("skipped");

        assertThat(shop.run("--var", "least=15").json().findValuesAsText("action"))
                .containsExactly("skipped", "built", "built", "built");
        assertThat(Shop.total(shop)).containsExactly("50");

        shop.gold("daily", "SELECT day, count(*) AS orders, sum(amount) * 2 AS total FROM silver.orders GROUP BY day");
        assertThat(shop.run("--var", "least=15").json().findValuesAsText("action"))
                .containsExactly("skipped", "skipped", "built", "built");
        assertThat(Stored.table(shop, "gold.daily").rows("day,orders,total"))
                .containsExactly("2024-02-05,1,40", "2024-03-05,1,60");
        assertThat(Shop.total(shop)).containsExactly("100");
    }

    @Test
    void planNamesTheWorkAndWritesNothing() throws IOException {
        Project shop = Shop.empty(root).raw("a.csv", HEADER, "1,2024-01-05,10");
        assertThat(shop.call("plan", "--json").ok().json().findValuesAsText("action"))
                .hasSize(4)
                .containsOnly("build");
        assertThat(shop.lake()).doesNotExist();

        shop.run();
        assertThat(shop.call("plan", "--json").ok().json().findValuesAsText("action"))
                .containsOnly("skip");

        Map<String, Long> versions = Shop.versions(shop);
        assertThat(shop.raw("b.csv", HEADER, "2,2024-02-05,20")
                        .call("plan")
                        .ok()
                        .out())
                .contains("1 file new: b.csv", "only the periods concerned");
        assertThat(Shop.versions(shop)).isEqualTo(versions);
    }
}
