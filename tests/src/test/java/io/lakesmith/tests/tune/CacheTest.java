package io.lakesmith.tests.tune;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerUnpersistRDD;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
    private static final String YAML = """
            name: shop
            raw: raw
            sources:
              orders: {files: "*.csv"}
            silver:
              orders: {columns: {amount: int}, cache: true}
            gold:
              least: {cache: true}
            """;

    /** Notes which tables are built from memory, and when memory is given back. */
    private static final class Events extends SparkListener {
        final List<String> seen = new CopyOnWriteArrayList<>();

        @Override
        public void onStageSubmitted(SparkListenerStageSubmitted event) {
            boolean cached = event.stageInfo()
                    .rddInfos()
                    .exists(rdd -> rdd.storageLevel().useMemory());
            seen.add(event.properties().getProperty("spark.job.description") + (cached ? " from memory" : ""));
        }

        @Override
        public void onUnpersistRDD(SparkListenerUnpersistRDD event) {
            seen.add("released");
        }
    }

    @Test
    void aTableIsKeptInMemoryFromItsFirstReaderToItsLast(@TempDir Path root) throws TimeoutException {
        Project project = new Project(root)
                .yaml(YAML)
                .raw("orders.csv", "amount", "1", "5")
                .gold("least", "SELECT min(amount) AS low FROM silver.orders")
                .gold("above", "SELECT amount FROM silver.orders WHERE amount > (SELECT max(low) FROM gold.least)")
                .gold("doubled", "SELECT 2 * low AS twice FROM gold.least, gold.above")
                .gold("last", "SELECT twice FROM gold.doubled");
        project.run();
        SparkContext spark = SparkSession.getDefaultSession().get().sparkContext();
        spark.listenerBus().waitUntilEmpty();
        Events events = new Events();
        spark.addSparkListener(events);
        try {
            project.run("--stage", "gold", "--force");
            spark.listenerBus().waitUntilEmpty();
        } finally {
            spark.removeSparkListener(events);
        }
        assertThat(events.seen)
                .containsSubsequence(
                        "gold.least from memory",
                        "gold.above from memory",
                        "released",
                        "gold.doubled from memory",
                        "released",
                        "gold.last")
                .doesNotContain("gold.last from memory");
        assertThat(project.rows("TABLE gold.last")).containsExactly("2");
    }
}
