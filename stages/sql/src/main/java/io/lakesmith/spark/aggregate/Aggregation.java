package io.lakesmith.spark.aggregate;

import io.lakesmith.lake.columns.BatchShuffle;
import io.lakesmith.lake.columns.Selection;
import io.lakesmith.spark.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * An aggregate in two halves: partial results for each input file, and their merge. A partial result's keys are the
 * file's name, the query's keys, and the operands of each distinct count, of which a row fills those of one count only.
 *
 * @param input the columns that the formulas read, of which the last is the file's name
 * @param filters the conditions that a row must meet, in order
 * @param distinct the operands of each distinct count
 * @param answers over the keys, the finished measures and the distinct counts, in which null stands for 0
 */
public record Aggregation(
        StructType input,
        List<Formula> filters,
        List<Formula> keys,
        List<Measure> measures,
        List<List<Formula>> distinct,
        List<Formula> answers)
        implements Serializable {
    private static final long ROWS_PER_TASK = 1_000_000;

    /** The partial results' columns. */
    public StructType schema() {
        return grouping(-1).schema();
    }

    /** Whether the answers have digits that depend on the order of the rows. */
    public boolean rounds() {
        return measures.stream().anyMatch(measure -> measure.kind() == Measure.Kind.REAL_SUM);
    }

    /** The groupings that give the partial results. Any one of them yields every group. */
    List<Grouping> groupings() {
        return IntStream.range(distinct.isEmpty() || !measures.isEmpty() ? -1 : 0, distinct.size())
                .mapToObj(this::grouping)
                .toList();
    }

    /** @param count the distinct count that it serves, or -1 for the measures */
    private Grouping grouping(int count) {
        List<Formula> all = new ArrayList<>(List.of(Formula.column(input.size() - 1, DataTypes.StringType)));
        all.addAll(keys);
        for (int index = 0; index < distinct.size(); index++) {
            for (Formula operand : distinct.get(index)) {
                all.add(index == count ? operand : Formula.nothing(operand.type()));
            }
        }
        return new Grouping(
                all, count < 0 ? measures : measures.stream().map(Measure::idle).toList());
    }

    /** The answers, from the partial results of all files. */
    public JavaRDD<InternalRow> merge(JavaRDD<Selection> partials, long rows) {
        int tasks = (int) Math.min(100_000, (Math.max(1, rows) - 1) / ROWS_PER_TASK + 1);
        Grouping first = grouping(-1);
        Grouping merging = first.merging(1, first.keys().size());
        JavaRDD<Selection> gathered = gather(partials, first.schema(), merging, tasks);
        if (distinct.isEmpty()) {
            return finish(gathered, merging);
        }
        Grouping counting = counting(merging);
        Grouping adding = counting.merging(0, keys.size());
        return finish(gather(regroup(regroup(gathered, merging), counting), counting.schema(), adding, tasks), adding);
    }

    /** Over results in which each distinct value stands once for its keys. */
    private Grouping counting(Grouping merging) {
        Grouping byKeys = merging.merging(0, keys.size());
        List<Measure> all = new ArrayList<>(byKeys.measures());
        int position = keys.size();
        for (List<Formula> operands : distinct) {
            List<Expression> columns = new ArrayList<>();
            for (Formula operand : operands) {
                columns.add(new BoundReference(position++, operand.type(), true));
            }
            all.add(new Measure(
                    Measure.Kind.EXACT_SUM, DataTypes.LongType, List.of(new Formula(oneUnlessNull(columns)))));
        }
        return new Grouping(byKeys.keys(), all);
    }

    /** What a row adds to a count of these values. */
    public static Expression oneUnlessNull(List<Expression> values) {
        Expression one = new Literal(1L, DataTypes.LongType);
        return values.stream()
                .filter(value -> !(value instanceof Literal) || value.nullable())
                .<Expression>map(IsNotNull::new)
                .reduce(And::new)
                .<Expression>map(present -> new If(present, one, new Literal(0L, DataTypes.LongType)))
                .orElse(one);
    }

    private static JavaRDD<Selection> regroup(JavaRDD<Selection> rows, Grouping grouping) {
        return rows.mapPartitions(some -> Groups.of(grouping, some).results());
    }

    private JavaRDD<InternalRow> finish(JavaRDD<Selection> rows, Grouping grouping) {
        List<Formula> outputs = answers;
        return rows.mapPartitions(some -> StreamSupport.stream(
                        Spliterators.spliteratorUnknownSize(
                                Groups.of(grouping, some).finished(), 0),
                        false)
                .map(row -> Values.row(
                        outputs.stream().map(output -> output.of(row)).toArray()))
                .iterator());
    }

    /** Brings the rows of each of the grouping's keys into one task. */
    private static JavaRDD<Selection> gather(JavaRDD<Selection> rows, StructType schema, Grouping by, int tasks) {
        if (rows.getNumPartitions() == 0) {
            return JavaSparkContext.fromSparkContext(rows.context()).parallelize(List.of(), 1);
        }
        if (tasks == 1) {
            return rows.coalesce(1);
        }
        int used = by.keys().isEmpty() ? 1 : tasks;
        return BatchShuffle.of(rows, schema, used, some -> {
            int[] taskOfRow = new int[some.batch().size()];
            for (Formula key : by.keys()) {
                Formula.Cells cells = key.over(some);
                int[] hashes = cells.values.stream()
                        .mapToInt(value -> Values.hash(value, key.type(), 0))
                        .toArray();
                for (int index = 0; index < cells.codes.length; index++) {
                    int row = some.rows()[index];
                    taskOfRow[row] = Math.floorMod(31 * taskOfRow[row] + hashes[cells.codes[index]], used);
                }
            }
            return taskOfRow;
        });
    }
}
