package io.lakesmith.spark.sql;

import io.lakesmith.base.Internal;
import io.lakesmith.spark.Frames;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Mistakes;
import io.lakesmith.spec.Sql;
import java.util.List;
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
public final class GoldColumns {
    public static final String PREDICTION = "prediction";
    public static final String SPLIT = "split";

    private GoldColumns() {}

    /** The table's columns as SQL sees them. It refuses a layout, check, chart or model that does not fit the query. */
    public static StructType of(SqlContext context, GoldTable table, StructType query) {
        return Mistakes.refusing(mistakes -> of(context, table, query, mistakes));
    }

    /** The same, but it only notes the mistakes that leave the columns as they are. */
    @Internal
    public static StructType of(SqlContext context, GoldTable table, StructType query, Mistakes mistakes) {
        GoldTable.Model model = table.model();
        StructType schema =
                StorableColumns.of(model == null ? query : predictions(query, model, table.location()), table.sql());
        StorableColumns.checkLayout(schema, table.layout(), table.location(), mistakes);
        GoldTable.Chart chart = table.chart();
        Stream<String> charted =
                chart == null ? Stream.empty() : Stream.concat(Stream.of(chart.x()), chart.y().stream());
        Stream.concat(charted, table.columnDescriptions().keySet().stream())
                .forEach(name -> mistakes.check(() -> StorableColumns.column(schema, name, table.location())));
        table.checks()
                .values()
                .forEach(check ->
                        mistakes.check(() -> failures(context, Frames.empty(context.spark(), schema), check)));
        return schema;
    }

    /** The rows that fail a check. For a check on the whole table, such as count(*) > 0, it is one row with no column, or none. */
    public static Dataset<Row> failures(SqlContext context, Dataset<Row> rows, Sql check) {
        Column fails = RowProgram.failing(ParsedQuery.expression(context, check));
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
        Mistakes.inEach(
                Stream.of(model.features(), List.of(model.label()), model.key())
                        .flatMap(List::stream)
                        .toList(),
                name -> StorableColumns.column(input, name, location));
        StructField label = StorableColumns.column(input, model.label(), location);
        if (!(label.dataType() instanceof org.apache.spark.sql.types.NumericType)) {
            throw location.mistake("the label " + label.name() + " is "
                    + label.dataType().simpleString() + ". A regression needs a number.");
        }
        return new StructType(model.key().stream()
                        .map(name -> StorableColumns.column(input, name, location))
                        .toArray(StructField[]::new))
                .add(label)
                .add(PREDICTION, DataTypes.DoubleType)
                .add(SPLIT, DataTypes.StringType);
    }
}
