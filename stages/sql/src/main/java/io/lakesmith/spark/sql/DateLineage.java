package io.lakesmith.spark.sql;

import static java.util.Objects.requireNonNull;

import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Periods;
import io.lakesmith.spark.Seqs;
import io.lakesmith.spec.DatePartition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.ParseToDate;
import org.apache.spark.sql.catalyst.expressions.TruncDate;
import org.apache.spark.sql.catalyst.expressions.TruncInstant;
import org.apache.spark.sql.catalyst.expressions.TruncTimestamp;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationDef;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationRef;
import org.apache.spark.sql.catalyst.plans.logical.Distinct;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.Generate;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.RepartitionOperation;
import org.apache.spark.sql.catalyst.plans.logical.ResolvedHint;
import org.apache.spark.sql.catalyst.plans.logical.Sort;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.catalyst.plans.logical.Window;
import org.apache.spark.sql.catalyst.plans.logical.WithCTE;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Follows a gold table's date column down its analysed plan to the date partitions of its inputs, through only those
 * operators that never mix the rows of different dates. Any other operator ends the proof, and the table is rebuilt whole.
 */
public final class DateLineage {
    private static final Map<String, DatePartition.Grain> TRUNCATIONS = Map.of(
            "day",
            DatePartition.Grain.DAY,
            "dd",
            DatePartition.Grain.DAY,
            "month",
            DatePartition.Grain.MONTH,
            "mon",
            DatePartition.Grain.MONTH,
            "mm",
            DatePartition.Grain.MONTH,
            "quarter",
            DatePartition.Grain.YEAR,
            "year",
            DatePartition.Grain.YEAR,
            "yyyy",
            DatePartition.Grain.YEAR,
            "yy",
            DatePartition.Grain.YEAR);

    private final Function<Relation, @Nullable Periods> periodsOf;
    private final Map<Long, LogicalPlan> withClauses = new HashMap<>();
    private int unitLength;

    /** @param leading whether the result's dates come from it, and it is not just joined on them */
    private record Use(Relation table, boolean leading) {}

    private DateLineage(DatePartition dates, Function<Relation, @Nullable Periods> periodsOf) {
        this.periodsOf = periodsOf;
        this.unitLength = dates.by().nameLength();
    }

    public static Alignment prove(
            Dataset<Row> query, DatePartition dates, Function<Relation, @Nullable Periods> periodsOf) {
        LogicalPlan plan = query.queryExecution().analyzed();
        DateLineage lineage = new DateLineage(dates, periodsOf);
        List<Relation> everyUse = lineage.uses(plan).toList();
        try {
            List<Use> traced = lineage.trace(
                    plan,
                    Seqs.list(plan.output()).stream()
                            .filter(column -> column.name().equals(dates.date()))
                            .findFirst()
                            .orElseThrow());
            List<Relation> tables = traced.stream().map(Use::table).toList();
            SortedSet<String> aligned = new TreeSet<>();
            for (Use use : traced) {
                if (Collections.frequency(tables, use.table()) == Collections.frequency(everyUse, use.table())) {
                    aligned.add(use.table().toString());
                } else if (use.leading()) {
                    // The result could have periods that no aligned input has, and nothing would tell when they are
                    // stale.
                    throw new Unproven("the query also reads " + use.table() + " across dates");
                }
            }
            return new Alignment(aligned, lineage.unitLength, null);
        } catch (Unproven e) {
            return Alignment.none(requireNonNull(e.getMessage()));
        }
    }

    /** Each place where the plan reads a table. A WITH clause counts once for each reference to it. */
    private Stream<Relation> uses(LogicalPlan node) {
        if (node instanceof WithCTE with) {
            for (CTERelationDef clause : Seqs.list(with.cteDefs())) {
                withClauses.put(clause.id(), clause.child());
            }
            return uses(with.plan());
        }
        if (node instanceof CTERelationRef reference) {
            return uses(requireNonNull(withClauses.get(reference.cteId())));
        }
        return ParsedQuery.storedAt(node)
                .map(Stream::of)
                .orElseGet(() -> Plans.below(node).flatMap(this::uses));
    }

    /** The uses of tables whose partition date the column is. */
    private List<Use> trace(LogicalPlan node, Attribute column) throws Unproven {
        Optional<Relation> table = ParsedQuery.storedAt(node);
        int position = positionIn(node, column);
        if (table.isPresent()) {
            return traceTable(table.get(), column);
        } else if (node instanceof WithCTE with) {
            return trace(with.plan(), column);
        } else if (node instanceof CTERelationRef reference) {
            return traceAt(requireNonNull(withClauses.get(reference.cteId())), position);
        } else if (node instanceof Project project) {
            return trace(
                    project.child(),
                    dateBehind((Expression) project.projectList().apply(position), column));
        } else if (node instanceof Aggregate aggregate) {
            return traceGroups(
                    aggregate, (Expression) aggregate.aggregateExpressions().apply(position), column);
        } else if (node instanceof Window window) {
            if (Seqs.list(window.partitionSpec()).stream().noneMatch(column::semanticEquals)) {
                throw new Unproven("a window function runs across dates");
            }
            return trace(window.child(), column);
        } else if (node instanceof Join join) {
            return traceJoin(join, column);
        } else if (node instanceof Union) {
            List<Use> all = new ArrayList<>();
            for (LogicalPlan branch : Seqs.list(node.children())) {
                all.addAll(traceAt(branch, position));
            }
            return all;
        } else if (keepsRowsApart(node) && positionIn(node.children().head(), column) >= 0) {
            return trace(node.children().head(), column);
        }
        throw new Unproven(
                node.nodeName().endsWith("Limit")
                        ? "LIMIT picks rows across dates"
                        : "the query's " + node.nodeName() + " step may mix dates");
    }

    private static boolean keepsRowsApart(LogicalPlan node) {
        return node instanceof Filter
                || node instanceof SubqueryAlias
                || node instanceof Sort
                || node instanceof Distinct
                || node instanceof Generate
                || node instanceof ResolvedHint
                || node instanceof RepartitionOperation;
    }

    private List<Use> traceAt(LogicalPlan node, int position) throws Unproven {
        return trace(node, node.output().apply(position));
    }

    private List<Use> traceTable(Relation table, Attribute column) throws Unproven {
        Periods periods = periodsOf.apply(table);
        if (periods == null || !periods.date().equalsIgnoreCase(column.name())) {
            throw new Unproven(table + " is not partitioned by " + column.name());
        }
        coarsen(DatePartition.Grain.valueOf(periods.column().substring(1).toUpperCase(Locale.ROOT)));
        return List.of(new Use(table, true));
    }

    private List<Use> traceGroups(Aggregate aggregate, Expression output, Attribute column) throws Unproven {
        Expression value = output instanceof Alias alias ? alias.child() : output;
        Attribute date = dateBehind(value, column);
        if (Seqs.list(aggregate.groupingExpressions()).stream()
                .noneMatch(group -> group.semanticEquals(value) || group.semanticEquals(date))) {
            throw new Unproven("the query groups across dates");
        }
        return trace(aggregate.child(), date);
    }

    private List<Use> traceJoin(Join join, Attribute column) throws Unproven {
        boolean left = positionIn(join.left(), column) >= 0;
        Set<String> safe = left
                ? Set.of("INNER", "CROSS", "LEFT OUTER", "LEFT SEMI", "LEFT ANTI")
                : Set.of("INNER", "CROSS", "RIGHT OUTER");
        if (!safe.contains(join.joinType().sql())) {
            throw new Unproven("the date comes from the optional side of an outer join");
        }
        List<Use> traced = new ArrayList<>(trace(left ? join.left() : join.right(), column));
        LogicalPlan other = left ? join.right() : join.left();
        Optional<Attribute> sameDate = Stream.ofNullable(
                        join.condition().isDefined() ? join.condition().get() : null)
                .flatMap(condition -> equalTo(condition, column))
                .filter(candidate -> positionIn(other, candidate) >= 0)
                .findFirst();
        try {
            if (sameDate.isPresent()) {
                trace(other, sameDate.get()).forEach(use -> traced.add(new Use(use.table(), false)));
            }
        } catch (Unproven e) {
            // The other side is then read whole, as any dimension is.
        }
        return traced;
    }

    private static Stream<Attribute> equalTo(Expression condition, Attribute column) {
        if (condition instanceof And both) {
            return Stream.concat(equalTo(both.left(), column), equalTo(both.right(), column));
        }
        if (condition instanceof EqualTo equal
                && equal.left() instanceof Attribute left
                && equal.right() instanceof Attribute right) {
            return left.semanticEquals(column)
                    ? Stream.of(right)
                    : right.semanticEquals(column) ? Stream.of(left) : Stream.empty();
        }
        return Stream.empty();
    }

    /** The column whose date the value is, or the start of whose day, month or year. */
    private Attribute dateBehind(Expression value, Attribute output) throws Unproven {
        boolean isTime =
                value.dataType().equals(DataTypes.DateType) || value.dataType().equals(DataTypes.TimestampType);
        if (isTime && value instanceof Attribute column) {
            return column;
        }
        if (isTime
                && (value instanceof Alias
                        || value instanceof Cast
                        || (value instanceof ParseToDate parse && parse.format().isEmpty()))) {
            return dateBehind(value.children().head(), output);
        }
        if (value instanceof TruncInstant truncation && truncation.format() instanceof Literal format) {
            DatePartition.Grain grain =
                    TRUNCATIONS.get(String.valueOf(format.value()).toLowerCase(Locale.ROOT));
            if (grain != null
                    && (value instanceof TruncTimestamp
                            || (value instanceof TruncDate && grain != DatePartition.Grain.DAY))) {
                coarsen(grain);
                return dateBehind(truncation.instant(), output);
            }
        }
        throw new Unproven(output.name() + " is computed, and is not simply an input's partition date");
    }

    private void coarsen(DatePartition.Grain grain) {
        unitLength = Math.min(unitLength, grain.nameLength());
    }

    private static int positionIn(LogicalPlan node, Attribute column) {
        return Seqs.list(node.output()).stream().map(Attribute::exprId).toList().indexOf(column.exprId());
    }
}
