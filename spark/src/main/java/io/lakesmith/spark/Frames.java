package io.lakesmith.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.StructType;
import scala.collection.JavaConverters;

/** The ways between Spark's data frames and its internal rows. */
public final class Frames {
    private Frames() {}

    /** The work of one task. */
    public interface Task<R, T> extends Serializable {
        List<T> run(R rows) throws IOException;
    }

    /** Runs the query as one SQL execution, and collects what its tasks return. */
    public static <T> List<T> eachPartition(Dataset<Row> rows, Task<RowCursor, T> task) {
        return eachIterator(rows, partition -> task.run(new RowCursor(partition)));
    }

    public static <T> List<T> eachIterator(Dataset<Row> rows, Task<Iterator<InternalRow>, T> task) {
        QueryExecution query = rows.queryExecution();
        return SQLExecution.withNewExecutionId(
                query,
                scala.Option.apply("lakesmith"),
                () -> query.toRdd()
                        .toJavaRDD()
                        .mapPartitions(partition -> task.run(partition).iterator())
                        .collect());
    }

    /**
     * Gives the reader all rows, fetched a partition at a time. Spark's iterator by itself starts its jobs outside the
     * query, where they do not know the session's settings.
     */
    public static void read(Dataset<Row> rows, Consumer<Iterator<Row>> reader) {
        QueryExecution query = rows.queryExecution();
        SQLConf.withExistingConf(
                query.sparkSession().sessionState().conf(),
                () -> SQLExecution.withSQLConfPropagated(query.sparkSession(), () -> {
                    reader.accept(rows.toLocalIterator());
                    return rows;
                }));
    }

    /** All rows in this process, fetched a partition at a time. */
    public static RowCursor stream(Dataset<Row> rows) {
        return new RowCursor(JavaConverters.asJavaIterator(
                rows.queryExecution().executedPlan().executeToIterator()));
    }

    public static JavaRDD<InternalRow> rowsOf(Dataset<Row> rows) {
        return rows.queryExecution().toRdd().toJavaRDD();
    }

    public static Dataset<Row> of(SparkSession spark, JavaRDD<InternalRow> rows, StructType schema) {
        return SparkLine.frameOf(spark, rows.rdd(), schema);
    }

    /** One that the optimiser knows to be empty. */
    public static Dataset<Row> empty(SparkSession spark, StructType schema) {
        return SparkLine.frameOf(
                spark,
                LocalRelation.fromExternalRows(
                        Seqs.of(Seqs.list(DataTypeUtils.toAttributes(schema))), Seqs.of(List.of())));
    }
}
