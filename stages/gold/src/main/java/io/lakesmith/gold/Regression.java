package io.lakesmith.gold;

import static java.util.Objects.requireNonNull;

import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.GoldShape;
import io.lakesmith.spec.GoldTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.OneHotEncoder;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.NumericType;

/** An MLlib linear regression over a gold query's rows. Numbers are features as they are, and anything else is one-hot. */
record Regression(GoldTable.Model model, Dataset<Row> rows, PipelineModel fitted) {
    static Regression fit(GoldTable table, Dataset<Row> input) {
        GoldTable.Model model = requireNonNull(table.model());
        Column[] key = Columns.named(model.key());
        Column label = Columns.named(model.label());
        Dataset<Row> rows = input.withColumn("_label", label.cast("double")).withColumn("_split", functions.when(label.isNotNull(),
                functions.when(functions.pmod(functions.xxhash64(key), functions.lit(10_000)).lt(model.split() * 10_000), "train").otherwise("test")));
        List<PipelineStage> stages = new ArrayList<>();
        List<String> features = new ArrayList<>();
        for (String feature : model.features()) {
            String name = "_feature" + features.size();
            if (input.schema().apply(feature).dataType() instanceof NumericType) {
                rows = rows.withColumn(name, functions.coalesce(Columns.named(feature).cast("double"), functions.lit(0.0)));
            } else {
                rows = rows.withColumn(name + "_text", functions.coalesce(Columns.named(feature).cast("string"), functions.lit("(null)")));
                stages.add(new StringIndexer().setInputCol(name + "_text").setOutputCol(name + "_index").setHandleInvalid("keep").setStringOrderType("alphabetAsc"));
                stages.add(new OneHotEncoder().setInputCol(name + "_index").setOutputCol(name));
            }
            features.add(name);
        }
        stages.add(new VectorAssembler().setInputCols(features.toArray(String[]::new)).setOutputCol("_features"));
        stages.add(new LinearRegression().setRegParam(model.regParam()).setLabelCol("_label").setFeaturesCol("_features").setPredictionCol("_prediction"));
        // Sums of doubles depend on their order, so the training rows get one.
        Dataset<Row> training = rows.filter(functions.col("_split").equalTo("train")).repartition(1).sortWithinPartitions(key);
        return new Regression(model, rows, new Pipeline().setStages(stages.toArray(PipelineStage[]::new)).fit(training));
    }

    Dataset<Row> predictions() {
        return fitted.transform(rows).select(Stream.concat(Arrays.stream(Columns.named(model.key())), Stream.of(Columns.named(model.label()),
                functions.col("_prediction").as(GoldShape.PREDICTION), functions.col("_split").as(GoldShape.SPLIT))).toArray(Column[]::new));
    }

    /** Saves the model in a new folder, which the table's state names so that it lives as long as the table's rows. */
    List<DataFile> save(Workspace workspace, Path sideFolder) throws IOException {
        String folder = "model-" + UUID.randomUUID();
        fitted.save(new Path(sideFolder, folder).toString());
        return List.of(new DataFile(folder, Map.of(), 0, 0, null, Set.of()));
    }
}
