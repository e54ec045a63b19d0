package io.lakesmith.runtime.sql;

import io.lakesmith.graph.PipelineTables;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.verdicts.LastResult;
import io.lakesmith.spec.Check;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The view check_failures. */
final class CheckFailures {
    static final StructType SCHEMA = new StructType()
            .add("table_name", DataTypes.StringType)
            .add("check_name", DataTypes.StringType)
            .add("on_fail", DataTypes.StringType)
            .add("record", DataTypes.StringType);

    private CheckFailures() {}

    static Dataset<Row> rows(Workspace workspace) {
        List<Row> rows = new ArrayList<>();
        for (TableId id : PipelineTables.all(workspace.pipeline())) {
            for (LastResult result : LastResult.of(workspace, id)) {
                Check check = result.check();
                result.records()
                        .forEach(record -> rows.add(RowFactory.create(
                                id.toString(), check.name(), check.onFail().toString(), record)));
            }
        }
        return workspace.spark().createDataFrame(rows, SCHEMA);
    }
}
