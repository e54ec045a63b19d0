package io.lakesmith.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.lake.storage.ConditionalLogStore;
import io.lakesmith.tests.Project;
import io.lakesmith.tests.storage.Place;
import io.lakesmith.tests.storage.S3Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A stage jar on a stock Spark with no flags, and then a user's own job, set up as the docs say. */
class OwnSparkJobIT {
    @TempDir
    Path folder;

    @Test
    void itReadsRegisteredTablesByNameAndCommitsToS3Conditionally() throws Exception {
        Path bin = Shell.sparkHome().resolve("bin");
        Place bucket = S3Proxy.running().endpoint().newBucket();
        Shell shell = new Shell(folder, Map.of("SPARK_HOME", Shell.sparkHome().toString()));
        Project shop = new Project(folder)
                .yaml("name: shop\nraw: raw\ncatalog: shop\nsources: {orders: {files: '*.csv'}}")
                .raw("a.csv", "id,city", "1,Ames");
        shell.run(bin.resolve("spark-submit"), Shell.stageJar("bronze"), shop.folder())
                .ok();
        // Not through that metastore: a registered table follows the lake by itself.
        shop.raw("b.csv", "id,city,county", "2,Boone,Polk").run();

        List<Object> command = new ArrayList<>(List.of(bin.resolve("spark-sql"), "--jars", Shell.stageJar("gold")));
        Map<String, String> settings = new HashMap<>(bucket.sparkSettings());
        settings.putAll(Map.of(
                "spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension",
                "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog",
                "spark.delta.logStore.s3a.impl", ConditionalLogStore.class.getName(),
                "spark.hadoop.fs.s3a.path.style.access", "true",
                "spark.databricks.delta.snapshotPartitions", "1"));
        settings.forEach((key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
        command.addAll(List.of(
                "-e",
                "select city, county from shop.bronze_orders order by id;" + " create table delta.`"
                        + bucket.path("own") + "` (id int) using delta"));

        assertThat(shell.run(command.toArray()).ok().out().lines()).containsSubsequence("Ames\tNULL", "Boone\tPolk");
        var commit = bucket.path("own/_delta_log/00000000000000000000.json");
        assertThat(bucket.storage().fileSystem(commit).listXAttrs(commit)).contains("header.lakesmith-write");
    }
}
