package io.lakesmith.bench.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Other ways to write or to run a query. Each is timed in the same session as the plain way. */
record QueryExperiments(Lab lab, SparkSession spark) {
    static final String EVENTS = "events";

    private static final String SALES_COLUMNS =
            "invoice string, date string, store int, store_name string, address string, city string, zip string, "
                    + "location string, county_number int, county string, category int, category_name string, vendor int, vendor_name string, item string, "
                    + "item_description string, pack int, volume int, cost double, retail double, bottles int, dollars double, liters double, gallons double";
    private static final String EVENT_COLUMNS =
            "index long, user_id int, region string, city string, maker string, model string, host string, "
                    + "device string, system string, price double, date date, part_of_day string, requests string";
    private static final int PARTITIONS = 4 * Runtime.getRuntime().availableProcessors();

    void liquor(String folder) {
        Dataset<Row> csv = spark.read()
                .option("header", true)
                .option("escape", "\"")
                .schema(SALES_COLUMNS)
                .csv(folder);
        Dataset<Row> parquet = lab.asParquet(csv, "sales");
        String size = Lab.rows(parquet, "liquor sales");
        String[] keys = {"city", "category_name", "item_description", "date"};
        lab.report("Caching for four group-bys, " + size + " in CSV", "16.3 s, cached 7.3 s", caching(csv, keys));
        lab.report("The same in Parquet", "", caching(parquet, keys));
        lab.report(
                "Repartition before `describe`, " + size,
                "318 s, repartitioned 160 s",
                repartitioning(
                        parquet,
                        rows -> rows.describe("cost", "bottles", "dollars").first()));
        lab.report(
                "Repartition before two group-bys, " + size,
                "44 s, repartitioned 26 s",
                repartitioning(parquet, rows -> counts(rows, "city", "category_name")));

        UDF1<@Nullable String, @Nullable String> upper = text -> text == null ? null : text.toUpperCase(Locale.ROOT);
        Column item = functions.col("item_description");
        lab.report(
                "Upper case by a Java UDF and built in, " + size,
                "no clear difference",
                lab.race()
                        .add(
                                "UDF",
                                () -> Race.digest(parquet.select(functions
                                        .udf(upper, DataTypes.StringType)
                                        .apply(item))))
                        .add("built-in", () -> Race.digest(parquet.select(functions.upper(item))))
                        .run());
    }

    /** Leaves the events as Parquet under {@link #EVENTS}. */
    void cookies(String folder) {
        Dataset<Row> csv =
                spark.read().option("header", true).schema(EVENT_COLUMNS).csv(folder + "/events.csv");
        Dataset<Row> events = lab.asParquet(csv, EVENTS);
        String size = Lab.rows(events, "cookies events");
        String[] keys = {"region", "city", "model", "date"};
        lab.report("Caching for four group-bys, " + size + " in CSV", "four times as fast", caching(csv, keys));
        lab.report("The same in Parquet", "", caching(events, keys));
        lab.report(
                "Repartition before two group-bys, " + size,
                "slower",
                repartitioning(events, rows -> counts(rows, "city", "model")));
        lab.report(
                "Pivot against count distinct: users of each maker, " + size,
                "pivot 84 s, count distinct 40 s",
                lab.race()
                        .add("pivot", () -> usersByPivot(events))
                        .add(
                                "count distinct",
                                () -> events
                                        .groupBy("maker")
                                        .agg(functions.countDistinct("user_id"))
                                        .sort("maker")
                                        .collectAsList()
                                        .stream()
                                        .map(row -> row.getLong(1))
                                        .toList())
                        .run());
        lab.report(
                "Distinct users and hosts, " + size,
                "exact 157 s, approximate 112 s",
                lab.race()
                        .add(
                                "exact",
                                () -> events.selectExpr("count(DISTINCT user_id)", "count(DISTINCT host)")
                                        .first()
                                        .size())
                        .add(
                                "approximate",
                                () -> events.selectExpr("approx_count_distinct(user_id)", "approx_count_distinct(host)")
                                        .first()
                                        .size())
                        .run());
    }

    private static List<Long> usersByPivot(Dataset<Row> events) {
        Dataset<Row> wide = events.groupBy("user_id").pivot("maker").count().drop("user_id");
        Row users = wide.select(
                        Arrays.stream(wide.columns()).map(functions::count).toArray(Column[]::new))
                .first();
        return IntStream.range(0, users.size()).mapToObj(users::getLong).toList();
    }

    /** The reports cached the whole table, and cache: true the columns in use. Filling the cache counts. */
    private String caching(Dataset<Row> table, String... keys) {
        return lab.race()
                .add("uncached", () -> counts(table, keys))
                .add("cached", () -> cached(table, rows -> counts(rows, keys)))
                .add("four columns cached", () -> cached(table.selectExpr(keys), rows -> counts(rows, keys)))
                .run();
    }

    static Object cached(Dataset<Row> table, Function<Dataset<Row>, Object> queries) {
        try {
            return queries.apply(table.cache());
        } finally {
            table.unpersist(true);
        }
    }

    private String repartitioning(Dataset<Row> table, Function<Dataset<Row>, Object> queries) {
        return lab.race()
                .add("as read", () -> queries.apply(table))
                .add("repartitioned", () -> queries.apply(table.repartition(PARTITIONS)))
                .run();
    }

    static Object counts(Dataset<Row> table, String... keys) {
        return Stream.of(keys)
                .map(key -> Race.digest(table.groupBy(key).count()))
                .toList();
    }
}
