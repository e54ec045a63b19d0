package io.lakesmith.bench.experiments;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Formats and layouts of the people table, under its three queries. */
record LayoutExperiments(Lab lab, SparkSession spark) {
    private static final String COLUMNS =
            "first_name string, last_name string, age int, income double, zipcode string, orders int, loyalty boolean, rewards boolean";

    /** The published times are those of the largest table, so only that one is shown beside them. */
    void run(String folder, boolean largest) {
        Dataset<Row> csv = spark.read().option("header", true).schema(COLUMNS).csv(folder);
        String name = "people_" + UUID.randomUUID().toString().replace("-", "");
        Dataset<Row> parquet = lab.asParquet(csv, name);
        parquet.write().partitionBy("rewards", "loyalty").parquet(lab.path(name + "_partitioned"));
        parquet.write().bucketBy(16, "zipcode").saveAsTable(name);

        Map<String, Dataset<Row>> layouts = new LinkedHashMap<>();
        layouts.put("CSV", csv);
        layouts.put("Parquet", parquet);
        layouts.put("sorted", lab.asParquet(parquet.sort("zipcode"), name + "_sorted"));
        layouts.put("bucketed", spark.table(name));
        layouts.put(
                "partitioned",
                spark.read()
                        .schema(COLUMNS)
                        .parquet(lab.path(name + "_partitioned"))
                        .selectExpr(csv.columns()));

        String size = Lab.rows(parquet, "people");
        lab.report(
                size + ": `sum_orders`",
                largest ? "CSV 101 s; Parquet 8.6 s; sorted 1.6 s; bucketed 2.3 s; partitioned 11.7 s" : "",
                race(layouts, rows -> rows.groupBy("zipcode").sum("orders")));
        lab.report(size + ": `big_spenders`", "", race(layouts, rows -> rows.where("orders >= 100 AND NOT rewards")));
        lab.report(size + ": `brians`", "", race(layouts, rows -> rows.where("first_name = 'Brian' AND NOT loyalty")));
    }

    private String race(Map<String, Dataset<Row>> layouts, UnaryOperator<Dataset<Row>> query) {
        Race race = lab.race();
        layouts.forEach((name, rows) -> race.add(name, () -> Race.digest(query.apply(rows))));
        return race.run();
    }
}
