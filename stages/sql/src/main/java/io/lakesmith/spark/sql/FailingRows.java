package io.lakesmith.spark.sql;

import io.lakesmith.base.Nearest;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.spec.Check;
import io.lakesmith.spec.Mistakes;
import io.lakesmith.spec.Sql;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DatetimeType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The query for the rows that fail a check. Making it refuses a check that does not fit the columns. */
public final class FailingRows {
    private static final String COUNT = "_rows alike";
    private static final String OTHER = "_referred ";

    private FailingRows() {}

    /**
     * For a condition on the whole table, such as count(*) > 0, it gives one row with no column, or none.
     *
     * @param rowsOf the table that the check refers to, if it does
     * @param to that table's columns
     */
    public static Dataset<Row> of(
            SqlContext context,
            Check check,
            Dataset<Row> rows,
            Function<Relation, Dataset<Row>> rowsOf,
            List<String> to) {
        if (check.rule() instanceof Check.Condition condition) {
            return GoldColumns.failures(context, rows, condition.sql());
        }
        return SqlErrors.at(
                new Sql(check.rule().toString(), check.location()),
                () -> check.rule() instanceof Check.References rule
                        ? unmatched(
                                check,
                                rule,
                                rows,
                                rowsOf.apply(PipelineTables.referenced(context.pipeline(), rule)),
                                to)
                        : repeated(check, ((Check.Unique) check.rule()).columns(), rows));
    }

    private static Dataset<Row> repeated(Check check, List<String> columns, Dataset<Row> rows) {
        return withValues(check, columns, rows)
                .withColumn(COUNT, functions.count(functions.lit(1)).over(Window.partitionBy(Columns.named(columns))))
                .filter(Columns.named(COUNT).gt(1))
                .drop(COUNT);
    }

    private static Dataset<Row> unmatched(
            Check check, Check.References rule, Dataset<Row> rows, Dataset<Row> referred, List<String> to) {
        Dataset<Row> own = withValues(check, rule.columns(), rows);
        Column[] values = new Column[to.size()];
        Column match = functions.lit(true);
        for (int index = 0; index < values.length; index++) {
            StructField from = own.schema().apply(rule.columns().get(index));
            checkComparable(check, from, rule.table(), referred.schema(), to.get(index));
            values[index] = Columns.named(to.get(index)).as(OTHER + index);
            match = match.and(Columns.named(from.name()).equalTo(Columns.named(OTHER + index)));
        }
        return own.join(referred.select(values), match, "left_anti");
    }

    /** Whether the text 007 refers to the number 7 would be a guess. */
    private static void checkComparable(Check check, StructField from, String table, StructType referred, String name) {
        List<String> names = List.of(referred.fieldNames());
        if (!names.contains(name)) {
            throw check.location()
                    .mistake(table + " stores no column " + name + " to refer to. " + Nearest.hint(name, names));
        }
        DataType own = from.dataType();
        DataType other = referred.apply(name).dataType();
        if (!own.simpleString().equals(other.simpleString())
                && !(own instanceof NumericType && other instanceof NumericType)
                && !(own instanceof DatetimeType && other instanceof DatetimeType)) {
            throw check.location()
                    .mistake(from.name() + " is " + own.simpleString() + ", but " + name + " of " + table + " is "
                            + other.simpleString() + ". Give them one type, or refer by a column that sql casts.");
        }
    }

    private static Dataset<Row> withValues(Check check, List<String> columns, Dataset<Row> rows) {
        Mistakes.inEach(columns, name -> StorableColumns.column(rows.schema(), name, check.location()));
        return rows.filter(Arrays.stream(Columns.named(columns))
                .map(Column::isNotNull)
                .reduce(Column::and)
                .orElseThrow());
    }
}
