package io.lakesmith.bench.rivals;

import org.apache.spark.sql.SparkSession;

/** Spark with Delta on all local cores. Nothing is tuned; it only stays on loopback, with no web page. */
final class StockSpark {
    private StockSpark() {}

    static SparkSession start() {
        SparkSession spark = SparkSession.builder()
                .master("local[*]")
                .config("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
                .config("spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .getOrCreate();
        spark.sparkContext().setLogLevel("WARN");
        return spark;
    }
}
