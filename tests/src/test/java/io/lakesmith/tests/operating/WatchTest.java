package io.lakesmith.tests.operating;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.lake.Lake;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.spark.HdfsWriters;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import io.lakesmith.tests.storage.Hdfs;
import io.lakesmith.tests.storage.Place;
import io.lakesmith.tests.storage.S3Proxy;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Every run is taken in its order, so one that nothing called for fails the next step. */
class WatchTest {
    private static final String YAML = """
            name: p
            raw: raw
            vars: {more: 1}
            sources: {t: {files: "**"}}
            silver: {t: {columns: {n: int}, checks: {small: {sql: n < 1000, on_fail: fail}}}}
            """;

    @TempDir
    Path root;

    /** In one step, however long the test's thread is held up. */
    private void put(Project project, String name, String text) throws IOException {
        Path file = project.folder().resolve(name);
        Files.createDirectories(file.getParent());
        Files.move(Files.writeString(root.resolve("draft"), text), file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Test
    void followsEveryKindOfChangeAndOutlastsEveryKindOfFailure() throws IOException {
        Path folder = root.resolve("pipeline");
        Project project = new Project(folder, folder.resolve("raw/lake"))
                .yaml("name: [")
                .raw("a.csv", "n", "1", "2")
                .gold("a", "SELECT sum(n) + ${more} AS n FROM silver.t");
        try (Watching watcher = new Watching(folder, "--lake", project.lake(), "--force", "--wait", "0")) {
            assertThat(watcher.next().exit()).isEqualTo(2);
            put(project, "pipeline.yaml", YAML);
            watcher.next().ok();
            assertThat(project.rows("SELECT n FROM gold.a")).containsExactly("4");

            for (String noise : new String[] {"raw/.a.csv.swp", "raw/a.csv~", "raw/b.csv.part", "gold/.#a.sql"}) {
                put(project, noise, "n\n500\n");
            }
            put(project, "gold/b.sql", "SELECT slip FROM gold.a");
            assertThat(watcher.next().json().path("error").asText()).contains("slip");
            put(project, "gold/b.sql", "SELECT n * 2 AS n FROM gold.a");
            assertThat(watcher.next().ok().action("gold.a"))
                    .as("not forced again")
                    .isEqualTo("skipped");

            put(project, "raw/b.csv", "n\n5000\n");
            assertThat(watcher.next().exit()).isEqualTo(3);
            Storage storage = Storage.open(Map.of(), Map.of());
            Closeable lock = Lake.open(storage, storage.locate(project.lake().toString()), "p")
                    .lock("another", Duration.ofMinutes(1), holder -> {});
            try (lock) {
                put(project, "raw/b.csv", "n\n10\n");
                assertThat(watcher.next().exit()).isEqualTo(4);
                put(project, "pipeline.yaml", YAML.replace("more: 1", "more: 100"));
            }
            watcher.next().ok();
            assertThat(project.rows("SELECT n FROM gold.b")).containsExactly("226");

            Files.delete(folder.resolve("gold/b.sql"));
            assertThat(watcher.next().ok().json().path("tables")).hasSize(3);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anOpenFileIsLeftOutUntilItIsClosedAndKeepsNothingElseWaitingForGood() throws IOException {
        Project project = new Project(root).yaml(YAML).raw("a.csv", "n", "1");
        OutputStream slow = Files.newOutputStream(project.rawFile("slow.csv"));
        slow.write("n\n2\n3".getBytes(UTF_8));
        try (slow;
                Watching watcher = new Watching(project.folder(), "--lake", project.lake(), "--settle", "0")) {
            assertThat(watcher.next().ok().books("silver.t")).containsExactly(1L, 1L, 0L, 0L);
            watcher.awaitSaying("Waiting for what is still being written: slow.csv");
            slow.write("0\n".getBytes(UTF_8));
            slow.close();
            watcher.next().ok();
            assertThat(project.rows("SELECT sum(n) FROM silver.t")).containsExactly("33");
        }
    }

    @Test
    void aMissingRawFolderAndAFaultAreToldOnceAndTheFaultIsTriedAgain() throws IOException {
        Project project = new Project(root).yaml("name: p\nraw: raw\nsources: {t: {files: '*'}}\n");
        Path inTheWay = Files.createFile(Files.createDirectories(project.lake()).resolve("_lakesmith"));
        try (Watching watcher = new Watching(project.folder(), "--lake", project.lake())) {
            assertThat(watcher.next().json().path("error").asText()).contains("The raw folder", "does not exist");
            project.write("soon/a.csv", "n\n1\n");
            Files.move(project.folder().resolve("soon"), project.folder().resolve("raw"));
            assertThat(watcher.next().exit()).isEqualTo(1);
            Files.delete(inTheWay);
            assertThat(watcher.next().ok().books("bronze.t")).containsExactly(1L, 1L, 0L, 0L);

            put(project, "other/a.csv", "n\n1\n2\n");
            put(project, "pipeline.yaml", "name: p\nraw: other\nsources: {t: {files: '*'}}\n");
            assertThat(watcher.next().json().path("error").asText()).contains("--new-raw-root");
            put(project, "pipeline.yaml", "name: q\nraw: other\nsources: {t: {files: '*'}}\n");
            assertThat(watcher.next().ok().books("bronze.t")).containsExactly(2L, 2L, 0L, 0L);
            assertThat(project.lake().resolve("bronze/q/t")).exists();
        }
    }

    @Test
    void followsATableOfAnotherPipelineFromBeforeItExists() {
        Project other = new Project(root.resolve("crm"), root.resolve("lake"))
                .yaml("name: crm\nraw: raw\nsources: {t: {files: '*'}}\n")
                .raw("a.csv", "n", "1");
        Project project = new Project(root)
                .yaml("name: p\nraw: raw\nsources: {t: {files: '*'}}\n")
                .gold("a", "SELECT count(*) AS n FROM crm.bronze.t");
        try (Watching watcher = new Watching(project.folder(), "--lake", project.lake(), "--table", "+a")) {
            assertThat(watcher.next().exit()).isEqualTo(2);
            other.run();
            watcher.next().ok();
            other.raw("b.csv", "n", "2").run();
            watcher.next().ok();
            assertThat(project.rows("SELECT n FROM gold.a")).containsExactly("2");
        }
    }

    @Test
    void aWatchingGoldStagePublishesWhatTheSilverStageHasStaged() {
        Project project = new Project(root)
                .yaml(YAML + "publish: together\n")
                .raw("a.csv", "n", "1")
                .gold("a", "SELECT sum(n) AS n FROM silver.t");
        project.run();
        try (Watching watcher = new Watching(project.folder(), "--lake", project.lake(), "--stage", "gold")) {
            watcher.next().ok();
            project.raw("b.csv", "n", "2").run("--stage", "bronze");
            project.run("--stage", "silver");
            watcher.next().ok();
            assertThat(project.rows("SELECT n FROM gold.a")).containsExactly("3");
        }
    }

    @Test
    void followsFilesOnS3() throws IOException, InterruptedException {
        Place bucket = S3Proxy.running().endpoint().newBucket();
        Project project = new Project(root).yaml("name: p\nsources: {t: {files: '*'}}\n");
        bucket.storage().replace(bucket.path("raw/p/a.csv"), "n\n1\n".getBytes(UTF_8));
        List<Object> arguments = new ArrayList<>(List.of(project.folder(), "--lake", bucket.uri()));
        bucket.sparkSettings().forEach((key, value) -> arguments.addAll(List.of("--conf", key + "=" + value)));
        try (Watching watcher = new Watching(arguments.toArray())) {
            assertThat(watcher.next().ok().books("bronze.t")).containsExactly(1L, 1L, 0L, 0L);
            bucket.storage().replace(bucket.path("raw/p/a.csv"), "n\n1\n2\n".getBytes(UTF_8));
            assertThat(watcher.next().ok().books("bronze.t")).containsExactly(2L, 2L, 0L, 0L);
        }
    }

    @Test
    void hdfsTellsOfAWriter() throws IOException {
        Place folder = Hdfs.newFolder();
        FileSystem files = folder.storage().fileSystem(folder.path("a.csv"));
        try (OutputStream out = files.create(folder.path("a.csv"))) {
            out.write('n');
            assertThat(HdfsWriters.isOpen(files, folder.path("a.csv"))).isTrue();
        }
        assertThat(HdfsWriters.isOpen(files, folder.path("a.csv"))).isFalse();
    }

    @Test
    void refusesWhatMakesNoSense() {
        Project project = new Project(root);
        assertRefused(project.call("run", "--watch"), "There is no pipeline.yaml");
        project.yaml(YAML);
        assertRefused(project.call("run", "--settle", "5s"), "Add --watch");
        assertRefused(project.call("run", "--watch", "--stage", "glod"), "gold");
        assertRefused(project.call("run", "--watch", "--from", "2024-01-01", "--to", "2024-01-02"), "cannot go with");
        assertRefused(project.call("backfill", "--watch", "--from", "2024-01-01", "--to", "2024-01-02"), "--watch");
    }

    private static void assertRefused(Lakesmith.Result result, String words) {
        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err()).contains(words);
    }
}
