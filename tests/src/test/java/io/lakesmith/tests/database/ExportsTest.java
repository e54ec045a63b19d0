package io.lakesmith.tests.database;

import static io.lakesmith.tests.database.ExportedShop.actions;
import static io.lakesmith.tests.database.ExportedShop.each;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import io.lakesmith.tests.storage.Place;
import io.lakesmith.tests.storage.S3Proxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What holds for every kind of target. */
class ExportsTest {
    /** A session that starts with this setting says so. */
    private static final String[] SPARK_TELLS = {"--conf", "spark.sql.ansi.enabled=false"};

    private static final String SPARK_STARTED = "do not depend on where they are built";

    @TempDir
    Path folder;

    @Test
    void filesGetTheirOptionsAndAreWrittenAgainOnlyIfSomethingChanged() throws IOException {
        ExportedShop shop = new ExportedShop(folder);
        String plain = "table: items, to: out/plain.txt, format: csv, delimiter: ';', lineage: false, verbatim: true";
        Path out = shop.project().folder().resolve("out");
        Lakesmith.Result first = shop.exports(
                        plain, "table: items, to: out/items.csv, bom: true", "table: items, to: raw/new.csv")
                .export((Object[]) SPARK_TELLS);
        assertThat(actions(first)).containsExactly("exported", "exported", "failed");
        assertThat(first.err()).contains(SPARK_STARTED, "Source items would read that file as raw data");
        assertThat(first.out()).contains("verbatim: true leaves it out");
        assertThat(Files.readString(out.resolve("plain.txt")))
                .isEqualTo("id;name;price;day;kind\r\n1;pen;1.50;2024-01-05;a/b\r\n2;=ink;-20000.05;2024-02-06;\r\n");
        assertThat(Files.readString(out.resolve("items.csv")))
                .startsWith("\uFEFFid,")
                .contains("_file,_line", "'=ink");

        shop.exports(plain, "table: items, to: out/items.csv, bom: true", "table: odd, to: \"jdbc:sqlite:out/a.db\"");
        Lakesmith.Result second = shop.export((Object[]) SPARK_TELLS).ok();
        assertThat(actions(second)).containsExactly("skipped", "skipped", "exported");
        assertThat(each(second, "rows")).containsExactly("2", "2", "3");
        assertThat(second.err()).doesNotContain(SPARK_STARTED);

        Files.delete(out.resolve("plain.txt"));
        assertThat(actions(shop.exports(plain, "table: items, to: out/items.csv")
                        .export()
                        .ok()))
                .containsOnly("exported");
    }

    @Test
    void aTargetFollowsItsTableThroughRunsUndoAndForget() throws IOException {
        Project project = new Project(folder).yaml("""
                        name: p
                        raw: raw
                        sources: {t: {files: "*"}}
                        exports: [{table: bronze.t, to: "jdbc:sqlite:t.db"}]
                        """).raw("a.csv", "n", "1");
        Lakesmith.Result unbuilt = project.call("export");
        assertThat(unbuilt.exit()).isEqualTo(2);
        assertThat(unbuilt.err()).contains("bronze.t is not in the lake");
        assertThat(project.lake()).doesNotExist();

        project.run();
        assertThat(project.call("export").ok().out()).startsWith("Wrote 1 row of bronze.t to t in jdbc:sqlite:/");
        project.raw("b.csv", "n", "2");
        Lakesmith.Result stale = project.call("export").ok();
        assertThat(stale.out()).startsWith("Skipped");
        assertThat(stale.err()).contains("bronze.t", "stale");
        project.run();
        assertThat(project.call("export").ok().out()).startsWith("Wrote 2 rows");
        project.call("undo").ok();
        assertThat(project.call("export").ok().out()).startsWith("Wrote 1 row");
        project.call("undo").ok();
        assertThat(project.call("export").err()).contains("is not in the lake");

        project.run();
        project.raw("c.csv", "n", "3").run();
        assertThat(project.call("export").ok().out()).startsWith("Wrote 3 rows");
        project.call("maintain", "--retain", "0").ok();
        project.call("verify").ok();
        assertThat(project.call("export").ok().out()).startsWith("Skipped");
        Files.writeString(project.lake().resolve("_lakesmith/p/exports/written.json"), "{dam");
        assertThat(project.call("export").ok().out()).startsWith("Wrote 3 rows");
        Files.delete(project.rawFile("a.csv"));
        project.call("forget", "a.csv").ok();
        assertThat(project.call("export").ok().out()).startsWith("Wrote 2 rows");
    }

    @Test
    void theLakeAndTheFileMayBeOnS3AndTheTableAnotherPipelines() throws Exception {
        Place place = S3Proxy.running().endpoint().newBucket();
        Project owner = new Project(folder.resolve("p"), place.uri())
                .yaml("{name: p, raw: raw, sources: {t: {files: '*'}}}")
                .raw("a.csv", "n", "1");
        place.call("run", owner.folder()).ok();
        Project reader = new Project(folder.resolve("q"), place.uri()).yaml("""
                        name: q
                        sources: {own: {files: "*"}}
                        exports:
                          - {table: p.bronze.t, to: "%s", lineage: false}
                          - {table: p.bronze.t, to: "jdbc:sqlite:t.db"}
                          - {table: own, to: "jdbc:sqlite:t.db"}
                        """.formatted(place.path("out/t.csv")));
        Supplier<List<String>> export = () -> actions(place.call("export", reader.folder(), "--json"));

        assertThat(export.get()).containsExactly("exported", "exported", "failed");
        assertThat(place.storage().read(place.path("out/t.csv")).orElseThrow())
                .asString(UTF_8)
                .isEqualTo("n\r\n1\r\n");
        assertThat(export.get()).containsExactly("skipped", "skipped", "failed");
        place.storage().replace(place.path("out/t.csv"), "n\r\n2\r\n".getBytes(UTF_8));
        assertThat(export.get()).containsExactly("exported", "skipped", "failed");
    }

    @Test
    void theFlagsOfOneFileAndThoseOfExportsDoNotMix() {
        Project project = new Project(folder).yaml("name: p\nsources: {t: {files: '*'}}\n");
        assertThat(project.call("export").err()).contains("has no exports");
        assertThat(project.call("export", "t").err()).contains("Give --out");
        assertThat(project.call("export", "--out", "a.csv").err()).contains("Name a TABLE");
        assertThat(project.call("export", "--bom").err()).contains("go with --out");
        assertThat(project.call("export", "t", "--out", "a.csv", "--force").err())
                .contains("Leave them out");
    }
}
