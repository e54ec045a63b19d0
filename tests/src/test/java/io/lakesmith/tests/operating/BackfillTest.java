package io.lakesmith.tests.operating;

import static io.lakesmith.tests.operating.Shop.HEADER;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.gold.GoldMain;
import io.lakesmith.runtime.options.Commands;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackfillTest {
    @TempDir
    Path root;

    private Project inDatedFolders(String grain) {
        return Shop.empty(root).yaml(Shop.YAML.replace("**", "{date}/*").replace("by: month", "by: " + grain));
    }

    @Test
    void unchangedPartitionsInTheRangeAreRebuiltAndOthersKeepTheirFiles() throws IOException {
        Project shop = Shop.loaded(root);
        Stored silver = Stored.table(shop, "silver.orders");
        Set<String> all = silver.files();
        Set<String> outside = silver.filesOutside("2024-02");
        Set<String> goldOutside = Stored.table(shop, "gold.daily").filesOutside("2024-02");
        Map<String, List<String>> rows = Shop.rows(shop);

        Lakesmith.Result result = shop.backfill("2024-02-20", "2024-02-21");

        assertThat(result.partitions("silver.orders")).containsExactly("2024-02");
        assertThat(result.partitions("gold.daily")).containsExactly("2024-02");
        assertThat(result.action("gold.total")).isEqualTo("built");
        assertThat(silver.files()).isNotEqualTo(all).containsAll(outside);
        assertThat(Stored.table(shop, "gold.daily").files()).containsAll(goldOutside);
        assertThat(Shop.rows(shop)).isEqualTo(rows);
    }

    @Test
    void changesOutsideTheRangeStayPendingAndShowInStatus() throws IOException {
        Project shop = Shop.loaded(root).raw("c.csv", HEADER, "4,2024-01-06,4", "5,2024-03-06,5");

        shop.backfill("2024-01-01", "2024-01-31");

        assertThat(Shop.total(shop)).containsExactly("64");
        JsonNode silver = shop.call("status", "--json").ok().table("silver.orders");
        assertThat(silver.path("state").asText()).isEqualTo("stale");
        assertThat(silver.path("stale_partitions")).map(JsonNode::asText).containsExactly("2024-03");

        assertThat(shop.run().partitions("silver.orders")).containsExactly("2024-03");
        assertThat(Shop.total(shop)).containsExactly("69");
        assertThat(shop.call("status", "--json").ok().json().findValuesAsText("state"))
                .containsOnly("current");
    }

    @Test
    void onlyTheDatedFoldersInTheRangeAreListedAndTheRestOfTheMonthStays() throws IOException {
        Project shop = inDatedFolders("month")
                .raw("2024-01-05/a.csv", HEADER, "1,2024-01-05,1")
                .raw("2024-01-20/a.csv", HEADER, "2,2024-01-20,2");
        String raw = WatchedDisk.uriOf(shop.rawFile(""));
        WatchedDisk.call((access, file) -> {}, shop, "run", "--raw", raw).ok();
        shop.raw("2024-01-05/a.csv", HEADER, "1,2024-01-05,10").raw("2024-01-25/a.csv", HEADER, "3,2024-01-25,3");
        Set<String> touched = ConcurrentHashMap.newKeySet();

        WatchedDisk.call(
                        (access, file) ->
                                touched.add(shop.rawFile("").relativize(file).toString()),
                        shop,
                        "backfill",
                        "--raw",
                        raw,
                        "--from",
                        "2024-01-01",
                        "--to",
                        "2024-01-10")
                .ok();

        assertThat(touched).containsExactlyInAnyOrder("", "2024-01-05", "2024-01-05/a.csv");
        assertThat(Shop.daily(shop)).containsExactly("2024-01-05,10", "2024-01-20,2");
        assertThat(WatchedDisk.call((access, file) -> {}, shop, "status", "--raw", raw)
                        .ok()
                        .table("bronze.orders")
                        .path("reason")
                        .asText())
                .isEqualTo("1 file new: 2024-01-25/a.csv");
    }

    @Test
    void fiveDaysThatStartAtOnceAllLand() throws Exception {
        Project shop = inDatedFolders("day");
        List<String> days =
                IntStream.rangeClosed(1, 5).mapToObj(day -> "2024-01-0" + day).toList();
        days.forEach(day -> shop.raw(day + "/a.csv", HEADER, days.indexOf(day) + "," + day + ",1"));
        ExecutorService threads = Executors.newFixedThreadPool(days.size());
        List<Integer> runs = new ArrayList<>();
        try {
            for (Future<Lakesmith.Result> result : threads.invokeAll(days.stream()
                    .<Callable<Lakesmith.Result>>map(day -> () -> shop.backfill(day, day))
                    .toList())) {
                runs.add(result.get().json().path("run").asInt());
            }
        } finally {
            threads.shutdown();
        }

        assertThat(runs).containsExactlyInAnyOrder(1, 2, 3, 4, 5);
        assertThat(Shop.daily(shop))
                .isEqualTo(days.stream().map(day -> day + ",1").toList());
        assertThat(Shop.total(shop)).containsExactly("5");
    }

    @Test
    void aStageTakesTheRangeByItself() throws IOException {
        Project shop = Shop.loaded(root).raw("c.csv", HEADER, "4,2024-01-06,4", "5,2024-03-06,5");
        shop.run("--table", "orders");
        StringWriter out = new StringWriter();

        int exit = Commands.execute(
                new GoldMain(),
                new String[] {
                    shop.folder().toString(),
                    "--lake",
                    shop.lake().toString(),
                    "--from",
                    "2024-03-06",
                    "--to",
                    "2024-03-06"
                },
                new PrintWriter(out),
                new PrintWriter(out));

        assertThat(exit).as(out.toString()).isZero();
        assertThat(Shop.total(shop)).containsExactly("65");
        assertThat(shop.run().partitions("gold.daily")).containsExactly("2024-01");
    }

    @Test
    void periodsFromAnInputThatIsAlsoReadAcrossDatesAreNotLeftStale() throws IOException {
        Project shop = Shop.empty(root)
                .yaml(
                        Shop.YAML
                                + "  early:\n    partition: {date: day, by: month}\n  mixed:\n    partition: {date: day, by: month}\n")
                .gold("early", "SELECT day, total FROM gold.daily WHERE day < '2024-02-01'")
                .gold("mixed", """
                        SELECT day, total FROM gold.early
                        UNION ALL SELECT day, amount FROM silver.orders WHERE amount = (SELECT max(amount) FROM silver.orders)""");
        shop.raw("a.csv", HEADER, "1,2024-01-05,10", "2,2024-02-05,20").run();

        shop.raw("b.csv", HEADER, "3,2024-03-05,30").backfill("2024-01-01", "2024-12-31");
        shop.run();

        assertThat(Stored.table(shop, "gold.mixed").rows("day,total"))
                .containsExactly("2024-01-05,10", "2024-03-05,30");
    }

    @Test
    void aGoldTableThatIsNowPartitionedByAnotherDateIsRebuiltWhole() throws IOException {
        String yaml = Shop.YAML + "  billed:\n    partition: {date: due, by: month}\n";
        String query = "SELECT %s AS due, %s AS sold FROM silver.orders";
        Project shop = Shop.loaded(root).yaml(yaml).gold("billed", query.formatted("day", "add_months(day, -1)"));
        shop.run();

        shop.yaml(yaml.replace("date: due", "date: sold"))
                .gold("billed", query.formatted("add_months(day, 1)", "day"))
                .backfill("2024-01-01", "2024-01-31");

        assertThat(Stored.table(shop, "gold.billed").rows("sold,_month"))
                .containsExactly("2024-01-05,2024-01", "2024-02-05,2024-02", "2024-03-05,2024-03");
    }

    @ParameterizedTest
    @CsvSource({"2024-03-02, 2024-03-01, is after", "2024-02-30, 2024-03-01, is not a date"})
    void aWrongRangeIsRefusedBeforeAnyWork(String from, String to, String message) {
        Project shop = Shop.empty(root).raw("a.csv", HEADER);

        Lakesmith.Result result = shop.call("backfill", "--from", from, "--to", to);

        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains(message);
        assertThat(shop.lake()).doesNotExist();
    }
}
