package io.lakesmith.runtime.sql;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Sql;
import io.lakesmith.spec.TableLayout;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** What a gold table's definition asks of the columns that its query gives. */
public final class GoldShape {
    public static final String PREDICTION = "prediction";
    public static final String SPLIT = "split";

    private GoldShape() {}

    /** The table's columns as SQL sees them. It refuses a layout, check, chart or model that does not fit the query. */
    public static StructType of(Workspace workspace, GoldTable table, StructType query) {
        GoldTable.Model model = table.model();
        StructType schema =
                StorableColumns.of(model == null ? query : predictions(query, model, table.location()), table.sql());
        StorableColumns.checkLayout(schema, table.layout(), table.location());
        GoldTable.Chart chart = table.chart();
        if (chart != null) {
            Stream.concat(Stream.of(chart.x()), chart.y().stream())
                    .forEach(name -> StorableColumns.column(schema, name, table.location()));
        }
        table.checks()
                .values()
                .forEach(check -> failures(workspace, LakeViews.empty(workspace.spark(), schema), check));
        return schema;
    }

    /** The rows that fail a check. For a check on the whole table, such as count(*) > 0, it is one row with no column, or none. */
    public static Dataset<Row> failures(Workspace workspace, Dataset<Row> rows, Sql check) {
        Column fails = RowRules.failing(Query.expression(workspace, check));
        return SqlErrors.at(check, () -> {
            Dataset<Row> verdicts = rows.select(fails.as("_fails"));
            return verdicts.queryExecution().analyzed() instanceof Aggregate
                    ? verdicts.filter(functions.col("_fails")).drop("_fails")
                    : rows.withColumn("_fails", fails)
                            .filter(functions.col("_fails"))
                            .drop("_fails");
        });
    }

    private static StructType predictions(StructType input, GoldTable.Model model, Location location) {
        model.features().forEach(name -> StorableColumns.column(input, name, location));
        StructField label = StorableColumns.column(input, model.label(), location);
        if (!(label.dataType() instanceof org.apache.spark.sql.types.NumericType)) {
            throw LakesmithException.usage(location + ": the label " + label.name() + " is "
                    + label.dataType().simpleString() + ". A regression needs a number.");
        }
        return new StructType(model.key().stream()
                        .map(name -> StorableColumns.column(input, name, location))
                        .toArray(StructField[]::new))
                .add(label)
                .add(PREDICTION, DataTypes.DoubleType)
                .add(SPLIT, DataTypes.StringType);
    }

    /** The table of a model's errors on the rows that it was not fitted on. */
    static GoldTable metrics(GoldTable table, GoldTable.Model model) {
        String sql = """
                WITH scored AS (SELECT CAST(`<label>` AS decimal(38, 8)) AS label, CAST(prediction AS decimal(38, 8)) AS prediction, split FROM gold.`<table>`),
                means AS (SELECT avg(label) FILTER (WHERE split = 'train') AS train_mean, avg(label) FILTER (WHERE split = 'test') AS test_mean,
                    count_if(split = 'train') AS train_rows FROM scored),
                errors AS (SELECT avg(pow(label - prediction, 2)) AS squared, avg(abs(double(label - prediction))) AS absolute,
                    avg(pow(label - test_mean, 2)) AS spread, avg(pow(label - train_mean, 2)) AS baseline, count(*) AS test_rows
                    FROM scored CROSS JOIN means WHERE split = 'test')
                SELECT round(sqrt(squared), 6) AS rmse, round(absolute, 6) AS mae, round(1 - try_divide(squared, spread), 6) AS r2,
                    round(sqrt(baseline), 6) AS baseline_rmse, train_rows, test_rows
                FROM errors CROSS JOIN means
                """.replace("<table>", table.name())
                .replace("<label>", model.label().replace("`", "``"));
        return new GoldTable(
                table.metricsName(),
                "The errors of " + table.name() + " on its test rows, beside that of predicting the mean",
                new Sql(sql, table.location()),
                null,
                TableLayout.PLAIN,
                Map.of(),
                null,
                false,
                table.location());
    }
}
