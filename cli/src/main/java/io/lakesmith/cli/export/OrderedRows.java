package io.lakesmith.cli.export;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.lake.rows.Scala;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.GoldGraph;
import io.lakesmith.runtime.sql.LakeViews;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.TableLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.RowOrdering;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.logical.GlobalLimit;
import org.apache.spark.sql.catalyst.plans.logical.LocalLimit;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Offset;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Sort;
import org.apache.spark.sql.catalyst.plans.logical.WithCTE;

/**
 * A table's rows in an order that repeats. Bronze and silver follow the raw files. Gold follows its query's ORDER BY, or
 * else its order_by and date partition. The columns, from the left, settle what is still tied.
 *
 * @param ranked whether the order is one that the table's query asked for
 */
public record OrderedRows(Dataset<Row> rows, boolean ranked) {
    /** Each one makes the sort's generated code longer. */
    private static final int MOST_TIE_BREAKERS = 32;

    public static OrderedRows of(Workspace workspace, TableId id) {
        LakeViews views = new LakeViews(workspace);
        Dataset<Row> rows = views.table(id);
        if (id.layer() != Layer.GOLD) {
            return new OrderedRows(sorted(rows, present(rows, List.of(Columns.FILE, Columns.LINE))), false);
        }
        GoldTable table =
                requireNonNull(GoldGraph.definitions(workspace.pipeline()).get(id.name()));
        List<SortOrder> asked = orderBy(views, table);
        List<Column> keys =
                asked.stream().flatMap(order -> key(order, rows).stream()).toList();
        if (!asked.isEmpty() && keys.size() == asked.size()) {
            return new OrderedRows(sorted(rows, keys), true);
        }
        TableLayout layout = table.layout();
        List<DataFile> files =
                workspace.lake().table(id).content().orElseThrow().files();
        if (!asked.isEmpty() && layout.equals(TableLayout.PLAIN) && !files.isEmpty()) {
            // The query sorts by something that it does not select, so only the files remember the order.
            return new OrderedRows(
                    files.stream()
                            .map(file -> views.table(id, file::equals))
                            .reduce(Dataset::union)
                            .orElseThrow(),
                    true);
        }
        List<String> names = layout.orderBy().isEmpty() && layout.partition() != null
                ? List.of(layout.partition().date())
                : layout.orderBy();
        return new OrderedRows(sorted(rows, present(rows, names)), false);
    }

    /** For rejected records, whose first columns are table, file and line. */
    static Dataset<Row> byColumns(Dataset<Row> rows) {
        return sorted(rows, List.of());
    }

    private static Dataset<Row> sorted(Dataset<Row> rows, List<Column> keys) {
        Stream<Column> rest = Arrays.stream(rows.schema().fields())
                .filter(field -> RowOrdering.isOrderable(field.dataType()))
                .limit(MOST_TIE_BREAKERS)
                .map(field -> Columns.named(field.name()));
        Column[] order = Stream.concat(keys.stream(), rest).toArray(Column[]::new);
        return order.length == 0 ? rows : rows.orderBy(order);
    }

    /** A stale table may lack a column that its definition names. */
    private static List<Column> present(Dataset<Row> rows, List<String> names) {
        return names.stream()
                .filter(List.of(rows.columns())::contains)
                .map(Columns::named)
                .toList();
    }

    private static Optional<Column> key(SortOrder order, Dataset<Row> rows) {
        return order.child() instanceof Attribute column
                ? present(rows, List.of(column.name())).stream()
                        .findFirst()
                        .map(stored -> new Column(new SortOrder(
                                stored.expr(), order.direction(), order.nullOrdering(), Scala.seq(List.of()))))
                : Optional.empty();
    }

    /** The keys of the query's outermost ORDER BY. One that the query does not select is left as a constant. */
    private static List<SortOrder> orderBy(LakeViews views, GoldTable table) {
        if (table.model() != null) {
            return List.of();
        }
        LogicalPlan whole;
        try {
            whole = views.query(table.sql()).queryExecution().analyzed();
        } catch (LakesmithException editedSinceBuilt) {
            return List.of();
        }
        LogicalPlan node = whole;
        while (node instanceof WithCTE
                || node instanceof GlobalLimit
                || node instanceof LocalLimit
                || node instanceof Offset
                || node instanceof Project) {
            node = node.children().last();
        }
        return node instanceof Sort sort && sort.global()
                ? Scala.list(sort.order()).stream()
                        .map(order -> order.references().subsetOf(whole.outputSet())
                                ? order
                                : (SortOrder) order.withNewChildren(Scala.seq(List.of(Literal.TrueLiteral()))))
                        .toList()
                : List.of();
    }
}
