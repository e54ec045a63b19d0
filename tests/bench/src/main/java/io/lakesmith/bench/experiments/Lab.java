package io.lakesmith.bench.experiments;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** What the experiments share: a folder for Parquet copies, the number of runs, and the table that they print. */
record Lab(Path scratch, int repeats) {
    /** Stock Spark on loopback. The caller stops it, as a JVM can hold only one. */
    SparkSession start(String master, Map<String, String> settings) {
        SparkSession.Builder builder = SparkSession.builder()
                .master(master)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .config("spark.log.level", "WARN")
                .config("spark.sql.warehouse.dir", path("warehouse"))
                .config(
                        "spark.sql.shuffle.partitions",
                        8L * Runtime.getRuntime().availableProcessors());
        settings.forEach(builder::config);
        return builder.getOrCreate();
    }

    String path(String name) {
        return scratch.resolve(name).toString();
    }

    Dataset<Row> asParquet(Dataset<Row> rows, String name) {
        rows.write().parquet(path(name));
        return rows.sparkSession().read().parquet(path(name));
    }

    Race race() {
        return new Race(repeats);
    }

    void report(String experiment, String published, String ours) {
        System.out.println("| " + experiment + " | " + published + " | " + ours + " |");
    }

    static String rows(Dataset<Row> table, String noun) {
        return String.format(Locale.ROOT, "%,d %s", table.count(), noun);
    }
}
