package io.lakesmith.bench.rivals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes what a liquor lake holds as sorted lines, so that the lakes of different tools can be compared as text. */
public final class AnswerSheet {
    private AnswerSheet() {}

    /** Takes the pipeline folder, the lake (Delta or plain Parquet) and the file to write. */
    public static void main(String[] arguments) throws IOException {
        Path lake = Path.of(arguments[1]);
        List<String> lines = new ArrayList<>();
        try (SparkSession spark = StockSpark.start()) {
            spark.conf().set("spark.databricks.delta.snapshotPartitions", 1);
            for (String table : LiquorJob.goldQueries(Path.of(arguments[0])).keySet()) {
                for (Row row : read(spark, lake.resolve("gold/liquor/" + table)).collectAsList()) {
                    lines.add(table + ": " + describe(row));
                }
            }
        }
        Collections.sort(lines);
        Files.write(Path.of(arguments[2]), lines);
    }

    private static Dataset<Row> read(SparkSession spark, Path table) {
        return spark.read()
                .format(Files.isDirectory(table.resolve("_delta_log")) ? "delta" : "parquet")
                .load(table.toString())
                .drop("_month");
    }

    private static String describe(Row row) {
        return IntStream.range(0, row.size())
                .mapToObj(index -> row.get(index) instanceof Number number
                        ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
                        : String.valueOf(row.get(index)))
                .collect(Collectors.joining(" | "));
    }
}
