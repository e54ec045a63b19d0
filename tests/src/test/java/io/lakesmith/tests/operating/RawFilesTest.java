package io.lakesmith.tests.operating;

import static io.lakesmith.tests.operating.Shop.HEADER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import io.lakesmith.tests.operating.WatchedDisk.Access;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which raw files count, and when they are read. */
class RawFilesTest {
    @TempDir
    Path root;

    private static List<String> bronze(Project shop) throws IOException {
        return Stored.table(shop, "bronze.orders").rows("id,_file");
    }

    private static Lakesmith.Result load(Project shop) {
        return shop.run("--stage", "bronze");
    }

    private static Lakesmith.Result load(Project shop, WatchedDisk.Watcher watcher) {
        return WatchedDisk.call(watcher, shop, "run", "--stage", "bronze", "--raw", WatchedDisk.uriOf(shop.rawFile("")))
                .ok();
    }

    @Test
    void filesOfAnyNameLoadOnceAndUnfinishedOnesArePassedOver() throws IOException {
        List<String> names = List.of(
                "_orders.csv",
                "orders[1].csv",
                "orders1.csv",
                "may orders.csv",
                "100%.csv",
                "a%20b.csv",
                "10:30.csv",
                "{a,b}/x=1/c*.csv",
                "it's #1?.csv");
        Project shop = Shop.empty(root);
        names.forEach(name -> shop.raw(name, HEADER, names.indexOf(name) + ",2024-01-05,1"));
        Stream.of(".hidden.csv", "_SUCCESS", "~$orders.csv", "next.csv.part")
                .forEach(name -> shop.raw(name, HEADER, "99,2024-01-05,1"));

        assertThat(shop.run().err()).contains("passed over");

        assertThat(Stored.table(shop, "silver.orders").rows("_file")).containsExactlyInAnyOrderElementsOf(names);
        assertThat(shop.run().json().findValuesAsText("action")).containsOnly("skipped");

        Files.delete(shop.rawFile("orders[1].csv"));
        shop.call("forget", "orders[1].csv").ok();
        assertThat(Stored.table(shop, "silver.orders").rows("_file"))
                .hasSize(names.size() - 1)
                .contains("orders1.csv");
    }

    @Test
    void columnsMatchByNameAndQuotedFieldsStayWhole() throws IOException {
        Project shop = new Project(root)
                .yaml("""
                name: shop
                raw: raw
                sources:
                  parts: {files: "parts/*"}
                  notes: {files: notes.csv}
                silver:
                  parts:
                    columns: {id: int, item: string, count: int}
                  notes:
                    columns: {note: string}
                """)
                .raw("parts/a.csv", "id,item,count", "1,\"6\"\" pipe, steel\",4", "2,\"two", "lines\",5")
                .raw("parts/b.csv", "Count,ID,Item", "6,3,nut")
                .raw("notes.csv", "note", "ok", "x;y");

        shop.run();

        assertThat(Stored.table(shop, "silver.parts").rows("id,item,count,_line"))
                .containsExactly("1,6\" pipe, steel,4,2", "2,two\nlines,5,3", "3,nut,6,2");
        assertThat(Stored.table(shop, "silver.notes").rows("note")).containsExactly("ok", "x;y");
    }

    @Test
    void aFileOlderThanThoseLoadedIsLoaded() throws IOException {
        Project shop = Shop.empty(root).raw("a.csv", HEADER, "1,2024-01-05,10");
        load(shop);
        Files.setLastModifiedTime(
                shop.raw("old.csv", HEADER, "2,2024-01-05,20").rawFile("old.csv"), FileTime.fromMillis(1000));

        load(shop);

        assertThat(bronze(shop)).containsExactly("1,a.csv", "2,old.csv");
    }

    @Test
    void onlyFilesThatLookChangedAreOpenedAndATouchedOneChangesNoRow() throws IOException {
        Project shop = Shop.empty(root).raw("a.csv", HEADER, "1,2024-01-05,10").raw("b.csv", HEADER, "2,2024-01-05,20");
        Set<String> opened = ConcurrentHashMap.newKeySet();
        WatchedDisk.Watcher noteOpened = (access, file) -> {
            if (access == Access.OPEN) {
                opened.add(file.getFileName().toString());
            }
        };
        load(shop, (access, file) -> {});
        Set<String> files = Stored.table(shop, "bronze.orders").files();

        shop.raw("b.csv", HEADER, "2,2024-01-05,20");
        assertThat(load(shop, noteOpened).action("bronze.orders")).isEqualTo("skipped");
        assertThat(opened).containsExactly("b.csv");
        assertThat(Stored.table(shop, "bronze.orders").files()).isEqualTo(files);

        opened.clear();
        load(shop, noteOpened);
        assertThat(opened).isEmpty();
    }

    @Test
    void aFileThatChangesDuringAnyReadIsLeftWholeForTheNextRun() throws IOException {
        for (int opening = 0; ; opening++) {
            Project shop = Shop.empty(root.resolve("case" + opening)).raw("a.csv", HEADER, "1,2024-01-05,10");
            load(shop, (access, file) -> {});
            shop.raw("a.csv", HEADER, "2,2024-01-05,10").raw("b.csv", HEADER, "9,2024-01-05,10");
            AtomicInteger left = new AtomicInteger(opening);

            Lakesmith.Result result = load(shop, (access, file) -> {
                if (access == Access.OPEN && file.endsWith("a.csv") && left.getAndDecrement() == 0) {
                    shop.raw("a.csv", HEADER, "3,2024-01-05,10", "4,2024-01-05,10");
                }
            });

            if (left.get() >= 0) {
                assertThat(opening)
                        .as("the file is opened to scan it and to parse it")
                        .isGreaterThan(1);
                return;
            }
            assertThat(result.err()).contains("changed while being read");
            assertThat(bronze(shop)).containsExactly("1,a.csv", "9,b.csv");
            load(shop, (access, file) -> {});
            assertThat(bronze(shop)).containsExactly("3,a.csv", "4,a.csv", "9,b.csv");
        }
    }

    @Test
    void identicalFilesCountOnceUnderTheFirstNameUnlessTheyAreKept() throws IOException {
        Project shop = Shop.empty(root).raw("b.csv", HEADER, "1,2024-01-05,10");
        load(shop);

        assertThat(load(shop.raw("a.csv", HEADER, "1,2024-01-05,10")).err())
                .contains("identical files count once: b.csv = a.csv");
        assertThat(bronze(shop)).containsExactly("1,a.csv");

        load(shop.yaml(Shop.YAML.replace("\"**\"", "\"**\", identical_files: keep")));
        assertThat(bronze(shop)).containsExactly("1,a.csv", "1,b.csv");
    }

    @Test
    void newSettingsReadAVanishedFileThroughItsCopyAndThePlanSaysSo() throws IOException {
        Project shop = Shop.empty(root).raw("a.csv", HEADER, "1,2024-01-05,10").raw("b.csv", HEADER, "1,2024-01-05,10");
        load(shop);
        Files.delete(shop.rawFile("a.csv"));
        shop.yaml(Shop.YAML.replace("\"**\"", "\"**\", header: false, columns: [id, day, amount]"));

        assertThat(shop.call("plan", "--json")
                        .ok()
                        .table("bronze.orders")
                        .path("reason")
                        .asText())
                .isEqualTo("1 file to read with new settings: b.csv");
        load(shop);

        assertThat(bronze(shop)).containsExactly("1,a.csv", "id,a.csv");
        assertThat(shop.call("plan", "--json").ok().action("bronze.orders")).isEqualTo("skip");
    }

    @Test
    void identicalFilesOfDifferentDatesBothCount() throws IOException {
        Project shop = Shop.empty(root)
                .yaml(Shop.YAML.replace("**", "{date}/*"))
                .raw("2024-01-05/a.csv", HEADER, "1,2024-01-05,10")
                .raw("2024-01-06/a.csv", HEADER, "1,2024-01-05,10");

        load(shop);

        assertThat(Stored.table(shop, "bronze.orders").rows("id,_date"))
                .containsExactly("1,2024-01-05", "1,2024-01-06");
    }

    @Test
    void aVanishedFileKeepsItsRowsEvenThroughAForcedRunUntilItIsForgotten() throws IOException {
        Project shop = Shop.loaded(root);
        Files.delete(shop.rawFile("b.csv"));

        assertThat(shop.run("--force").err()).contains("gone from the raw root: b.csv");
        assertThat(Shop.total(shop)).containsExactly("60");

        shop.call("forget", "b.csv").ok();
        assertThat(bronze(shop)).containsExactly("1,a.csv", "2,a.csv");
        assertThat(Shop.daily(shop)).containsExactly("2024-01-05,10", "2024-02-05,20");
        assertThat(Shop.total(shop)).containsExactly("30");
        assertThat(shop.call("forget", "b.csv").exit()).isEqualTo(2);
        assertThat(shop.call("status", "--json").json().path("runs").findValuesAsText("status"))
                .containsOnly("ok");
    }

    @Test
    void aMistypedGlobDropsNeitherTheOnlyCopyOfAFileNorEveryRow() throws IOException {
        Project shop = Shop.loaded(root).yaml(Shop.YAML.replace("**", "*.cvs"));
        assertThat(shop.call("plan", "--json").action("bronze.orders")).isEqualTo("fail");
        assertThat(shop.tryRun().err()).contains("matches no file any more", "pipeline.yaml line 5");

        Files.delete(shop.rawFile("b.csv"));
        Lakesmith.Result narrowed = shop.yaml(Shop.YAML.replace("**", "a*")).tryRun();
        assertThat(narrowed.exit()).isEqualTo(2);
        assertThat(narrowed.err()).contains("no longer matches b.csv", "lakesmith forget");
        assertThat(Shop.total(shop)).containsExactly("60");

        shop.call("forget", "b.csv").ok();
        shop.run();
        assertThat(Shop.total(shop)).containsExactly("30");
    }

    @Test
    void filesMayMoveWithTheirGlobAndThoseLeftOutLoseTheirRows() throws IOException {
        Project shop = Shop.loaded(root).yaml(Shop.YAML.replace("**", "new/*"));
        Files.move(
                shop.rawFile("a.csv"),
                Files.createDirectory(shop.rawFile("new")).resolve("a.csv"));

        load(shop);

        assertThat(bronze(shop)).containsExactly("1,new/a.csv", "2,new/a.csv");
    }

    @Test
    void anotherPipelineOfTheSameNameCannotBringItsOwnRawRoot() {
        Project other = new Project(root.resolve("other"), Shop.loaded(root).lake())
                .yaml("name: shop\nraw: raw\nsources: {stock: {files: '*.csv'}}\n")
                .raw("stock.csv", "item,count", "nut,1");

        assertThat(other.tryRun().err()).contains("holds bronze.orders from the raw root", "--new-raw-root");
        other.run("--new-raw-root");
        assertThat(other.run().action("bronze.stock")).isEqualTo("skipped");
    }

    @Test
    void aRefusedFileLetsOthersReachBronzeAndStopsDependantsUnlessItIsSkipped() throws IOException {
        Project shop = Shop.loaded(root).raw("c.csv", HEADER, "4,2024-03-05,40");
        Files.write(shop.rawFile("scan.csv"), "%PDF-1.7\n\0\1\2\3".getBytes(UTF_8));

        Lakesmith.Result refused = shop.tryRun();

        assertThat(refused.exit()).isEqualTo(3);
        assertThat(refused.err()).contains("scan.csv", "on_bad_file: skip");
        assertThat(bronze(shop)).contains("4,c.csv");
        assertThat(Shop.total(shop)).containsExactly("60");
        assertThat(shop.tryRun().exit()).as("a rerun").isEqualTo(3);
        assertThat(shop.tryRun("--stage", "silver").exit()).as("silver alone").isEqualTo(3);

        shop.yaml(Shop.YAML.replace("\"**\"", "\"**\", on_bad_file: skip")).run();
        assertThat(Shop.total(shop)).containsExactly("100");
    }

    @Test
    void anotherRawRootIsRefusedUntilTheSwitchIsAskedFor() throws IOException {
        Project shop = Shop.loaded(root).write("real/z.csv", HEADER + "\n9,2024-06-01,90\n");
        Path real = shop.folder().resolve("real");

        Lakesmith.Result refused = shop.tryRun("--raw", real);
        assertThat(refused.exit()).isEqualTo(2);
        assertThat(refused.err()).contains("--lake", "--new-raw-root");

        shop.run("--raw", real, "--new-raw-root");
        assertThat(Shop.daily(shop)).containsExactly("2024-06-01,90");
        assertThat(shop.call("status", "--json").ok().json().findValuesAsText("state"))
                .containsOnly("current");
    }

    @Test
    void fiftyRunsOfOneRowEachLeaveABoundedNumberOfFiles() throws IOException {
        Project shop = new Project(root).yaml("""
                name: shop
                raw: raw
                sources:
                  orders: {files: "**"}
                silver:
                  orders:
                    columns: {id: int}
                """);
        for (int id = 0; id < 50; id++) {
            shop.raw(id + ".csv", HEADER, id + ",2024-01-05,10").run();
        }

        assertThat(Stored.table(shop, "bronze.orders").files()).hasSizeLessThan(15);
        assertThat(Stored.table(shop, "silver.orders").files()).hasSize(1);
        assertThat(Stored.table(shop, "silver.orders").rows("id")).hasSize(50).doesNotHaveDuplicates();
    }
}
