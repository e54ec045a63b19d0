package io.lakesmith.bench.rivals;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_format;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.to_date;
import static org.apache.spark.sql.functions.translate;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The liquor job as one would write it by hand: Spark's CSV reader, and three layers of Delta on default settings.
 *
 * <p>It drops bad rows without a trace, and keeps no line numbers and no record of what it has loaded.
 */
public final class SparkBaseline {
    private SparkBaseline() {}

    /** Takes the pipeline folder, the raw folder and the lake. */
    public static void main(String[] arguments) throws IOException {
        String bronze = arguments[2] + "/bronze/liquor/sales";
        String silver = arguments[2] + "/silver/liquor/sales";
        try (SparkSession spark = StockSpark.start()) {
            delta(readRaw(spark, Path.of(arguments[1]))).save(bronze);
            delta(clean(spark.read().format("delta").load(bronze)))
                    .partitionBy("_month")
                    .save(silver);
            spark.read().format("delta").load(silver).createOrReplaceTempView("sales");
            LiquorJob.goldQueries(Path.of(arguments[0])).forEach((name, query) -> {
                Dataset<Row> answer = spark.sql(query);
                (name.equals("daily_sales") ? delta(withMonth(answer)).partitionBy("_month") : delta(answer))
                        .save(arguments[2] + "/gold/liquor/" + name);
            });
        }
    }

    private static Dataset<Row> readRaw(SparkSession spark, Path raw) throws IOException {
        return LiquorJob.filesByShape(raw).entrySet().stream()
                .map(group -> spark.read()
                        .schema(String.join(" string, ", group.getKey().columns()) + " string")
                        .option("header", true)
                        .option("sep", group.getKey().delimiter)
                        .option("escape", "\"")
                        // Only where it is needed, because a file in this mode is read by one task.
                        .option("multiLine", group.getKey() == LiquorJob.Shape.SEMICOLONS)
                        .csv(group.getValue().stream().map(Path::toString).toArray(String[]::new))
                        .withColumn("_file", input_file_name()))
                .reduce((some, more) -> some.unionByName(more, true))
                .orElseThrow();
    }

    private static Dataset<Row> clean(Dataset<Row> bronze) {
        Column[] columns = Stream.concat(
                        LiquorJob.TYPES.keySet().stream()
                                .map(name -> typed(name).as(name)),
                        Stream.of(col("_file")))
                .toArray(Column[]::new);
        Dataset<Row> unique = bronze.select(columns)
                .where(LiquorJob.IS_VALID)
                .withColumn(
                        "key",
                        coalesce(col("invoice"), monotonically_increasing_id().cast("string")))
                .dropDuplicates("key")
                .drop("key");
        return withMonth(unique).repartition(col("_month")).sortWithinPartitions("_month", "date");
    }

    private static Column typed(String name) {
        String type = requireNonNull(LiquorJob.TYPES.get(name));
        return switch (type) {
            case "string" -> LiquorJob.UPPER_CASED.contains(name) ? upper(trim(col(name))) : trim(col(name));
            case "date" -> to_date(col(name), "M/d/y");
            case LiquorJob.MONEY -> translate(col(name), "$", "").cast(type);
            default -> col(name).cast(type);
        };
    }

    private static Dataset<Row> withMonth(Dataset<Row> rows) {
        return rows.withColumn("_month", date_format(col("date"), "yyyy-MM"));
    }

    private static DataFrameWriter<Row> delta(Dataset<Row> rows) {
        return rows.write().format("delta").mode("overwrite");
    }
}
