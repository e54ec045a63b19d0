package io.lakesmith.lake.rows;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;

/** Runs Java code over a query's rows in Spark's internal form, which spares converting each to a Row. */
public final class Jobs {
    private Jobs() {}

    /** The work of one task. A row is valid only until the next is taken. */
    public interface Task<T> extends Serializable {
        List<T> run(Iterator<InternalRow> rows) throws IOException;
    }

    public static <T> List<T> eachPartition(Dataset<Row> rows, Task<T> task) {
        QueryExecution query = rows.queryExecution();
        return SQLExecution.withNewExecutionId(
                query,
                scala.Option.apply("lakesmith"),
                () -> query.toRdd()
                        .toJavaRDD()
                        .mapPartitions(partition -> task.run(partition).iterator())
                        .collect());
    }
}
