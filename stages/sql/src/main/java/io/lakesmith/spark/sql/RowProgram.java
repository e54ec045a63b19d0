package io.lakesmith.spark.sql;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Internal;
import io.lakesmith.formats.values.ValueType;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.spark.Frames;
import io.lakesmith.spark.Seqs;
import io.lakesmith.spec.Changes;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.Draft;
import io.lakesmith.spec.Part;
import io.lakesmith.spec.SilverColumn;
import io.lakesmith.spec.SilverTable;
import io.lakesmith.spec.Sql;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A silver table's schema, with its derived columns and checks compiled against a row of that schema. Tasks evaluate
 * them record by record, so that an error costs one record and not the job.
 *
 * @param schema the declared columns, then _date if a source has one, _file, _line, _index if the rows are elements,
 *     and the period column if any
 * @param checks by name; each is true when the record fails
 * @param deletes true when the record removes its key
 */
public record RowProgram(
        StructType schema,
        Map<String, Expression> derived,
        Map<String, Expression> checks,
        @Nullable Expression deletes)
        implements Serializable {
    public RowProgram(StructType schema, Map<String, Expression> derived, Map<String, Expression> checks) {
        this(schema, derived, checks, null);
    }

    public static RowProgram of(SqlContext context, SilverTable table) {
        return of(context, table, warning -> {});
    }

    public static RowProgram of(SqlContext context, SilverTable table, Consumer<String> warn) {
        Draft draft = Draft.of(context.pipeline());
        Part<RowProgram> program = draft.mistakes().attempt(() -> of(context, table, warn, draft));
        draft.mistakes().refuse();
        return program.get();
    }

    /**
     * Notes the mistakes in the draft, and leaves out the SQL that has one or rests on one. Text stands in for such a
     * derived column. So the result serves only for its schema, unless there is no mistake.
     */
    @Internal
    public static RowProgram of(SqlContext context, SilverTable table, Consumer<String> warn, Draft draft) {
        String id = "silver." + table.name();
        StructType added = new StructType();
        if (table.sources().stream()
                .anyMatch(name ->
                        requireNonNull(context.pipeline().sources().get(name)).hasDate())) {
            added = added.add(Columns.DATE, DataTypes.DateType);
        }
        added = added.add(Columns.FILE, DataTypes.StringType).add(Columns.LINE, DataTypes.LongType);
        if (table.each() != null) {
            added = added.add(SilverTable.INDEX_COLUMN, DataTypes.IntegerType);
        }
        StructType known = added;
        for (SilverColumn.Input input : table.inputs()) {
            known = known.add(input.name(), typeOf(input.rule().type()));
        }
        Map<String, Expression> derived = new LinkedHashMap<>();
        for (SilverColumn.Derived column : table.derived()) {
            StructType before = known;
            Optional<Expression> value = attempt(context, draft, id, column.sql(), parsed -> {
                ValueType type = column.type();
                Expression compiled =
                        compile(context, before, type == null ? parsed : parsed.cast(typeOf(type)), column.sql(), warn);
                StorableColumns.checkType(column.name(), compiled.dataType(), column.sql());
                return compiled;
            });
            value.ifPresentOrElse(
                    compiled -> derived.put(column.name(), compiled),
                    () -> draft.doubts().markUntyped(id, column.name()));
            known = known.add(
                    column.name(),
                    value.map(compiled -> compiled.dataType().asNullable()).orElse(DataTypes.StringType));
        }
        StructType row = known;
        Map<String, Expression> checks = new LinkedHashMap<>();
        table.checks()
                .forEach((name, sql) -> attempt(
                                context, draft, id, sql, parsed -> compile(context, row, failing(parsed), sql, warn))
                        .ifPresent(compiled -> checks.put(name, compiled)));
        Expression deletes = Optional.ofNullable(table.changes())
                .map(Changes::deleteWhen)
                .flatMap(sql -> attempt(
                        context,
                        draft,
                        id,
                        sql,
                        parsed -> compile(context, row, failing(functions.not(parsed)), sql, warn)))
                .orElse(null);
        StructType declared = new StructType(
                Stream.concat(table.columns().stream().map(SilverColumn::name), Arrays.stream(added.fieldNames()))
                        .map(known::apply)
                        .toArray(StructField[]::new));
        if (draft.doubts().untyped(id).isEmpty()) {
            StorableColumns.checkLayout(declared, table.layout(), table.location(), draft.mistakes());
        }
        DatePartition dates = table.layout().partition();
        StructType schema = dates == null ? declared : declared.add(dates.by().column(), DataTypes.StringType);
        derived.replaceAll((name, value) -> bind(value, schema));
        checks.replaceAll((name, value) -> bind(value, schema));
        return new RowProgram(schema, derived, checks, deletes == null ? null : bind(deletes, schema));
    }

    /** The schema of the table itself. */
    public StructType stored(SilverTable table) {
        return Columns.without(schema, table.unstored());
    }

    /** The schema of the table of its versions: its own, with their bounds before the period column. */
    public StructType history(SilverTable table) {
        DataType time = schema.apply(requireNonNull(table.changes()).time()).dataType();
        DatePartition dates = table.layout().partition();
        List<String> period = dates == null ? List.of() : List.of(dates.by().column());
        StructType bounded = Columns.without(stored(table), period)
                .add(Changes.VALID_FROM, time)
                .add(Changes.VALID_TO, time);
        return dates == null ? bounded : bounded.add(schema.apply(dates.by().column()));
    }

    /** The columns that tell whether a record deletes. */
    public Set<String> deciding() {
        return read(Stream.ofNullable(deletes));
    }

    /** The columns, and all that they are computed from. */
    public Set<String> behind(Collection<String> columns) {
        Set<String> all = new HashSet<>(columns);
        columns.stream()
                .filter(derived::containsKey)
                .forEach(name -> all.addAll(behind(read(Stream.of(requireNonNull(derived.get(name)))))));
        return all;
    }

    /** The columns that the derived columns, the checks and delete_when refer to. */
    public Set<String> columnsRead() {
        return read(expressions());
    }

    private Stream<Expression> expressions() {
        return Stream.of(derived.values().stream(), checks.values().stream(), Stream.ofNullable(deletes))
                .flatMap(Function.identity());
    }

    private Set<String> read(Stream<Expression> values) {
        return values.flatMap(value -> Seqs.list(value.collectLeaves()).stream())
                .filter(BoundReference.class::isInstance)
                .map(leaf -> schema.apply(((BoundReference) leaf).ordinal()).name())
                .collect(Collectors.toSet());
    }

    /** Whether an error can leave entries of its record in one of Spark's map builders, where the next record finds them. */
    boolean buildsMaps() {
        return expressions().anyMatch(value -> value.exists(part -> part.dataType() instanceof MapType));
    }

    /** As in SQL's CHECK, a condition that is null passes. */
    static Column failing(Column check) {
        return functions.not(check).eqNullSafe(true);
    }

    /** Whether the value may differ between two runs on the same rows. */
    public static boolean varies(Expression value) {
        return Variation.in(value).findAny().isPresent();
    }

    /** Empty if the SQL has a mistake, or reads a column that has one. */
    private static Optional<Expression> attempt(
            SqlContext context, Draft draft, String table, Sql sql, Function<Column, Expression> compiler) {
        return draft.mistakes()
                .attempt(() -> Optional.of(ParsedQuery.expression(context, sql))
                        .filter(parsed -> !draft.doubts().readsUntyped(sql.text(), table))
                        .map(compiler))
                .orElse(Optional.empty());
    }

    private static Expression compile(
            SqlContext context, StructType columns, Column value, Sql sql, Consumer<String> warn) {
        Dataset<Row> selected = select(context, columns, value, sql);
        Variation.in(sql, selected.queryExecution().analyzed()).ifPresent(found -> {
            if (found.everyRun()) {
                throw SqlErrors.wrong(
                        sql,
                        1,
                        "This depends on the clock or on chance, through " + found.what()
                                + ", so a rerun would give other rows. "
                                + (found.what().equals("aes_encrypt")
                                        ? "Give it a vector as its fifth argument, or mask the value with sha2."
                                        : "Use a variable or _date, or move it to gold."));
            }
            warn.accept(
                    sql.location() + ": " + found.what()
                            + " depends on who runs the pipeline and where, and rows keep the value of the run that wrote them. Use a variable.");
        });
        return ofOneRow(selected)
                .orElseThrow(() -> SqlErrors.wrong(
                        sql,
                        1,
                        "Only the columns of one row may be used here. Aggregates and windows belong in a gold table,"
                                + " or in a check with on_fail: warn or fail."));
    }

    /** The analysed value, over rows that the optimiser knows nothing about. */
    static Dataset<Row> select(SqlContext context, StructType columns, Column value, Sql sql) {
        Dataset<Row> row = Frames.of(
                context.spark(),
                JavaSparkContext.fromSparkContext(context.spark().sparkContext())
                        .emptyRDD(),
                columns);
        return SqlErrors.at(sql, () -> row.select(value.as("_value")));
    }

    /** The value of {@link #select}, ready to evaluate; empty if it needs other rows. */
    static Optional<Expression> ofOneRow(Dataset<Row> selected) {
        return selected.queryExecution().optimizedPlan() instanceof Project project
                        && project.child() instanceof LogicalRDD
                ? Optional.of(((Alias) project.projectList().head()).child())
                : Optional.empty();
    }

    static Expression bind(Expression value, StructType schema) {
        if (value instanceof AttributeReference column) {
            String name = Arrays.stream(schema.fieldNames())
                    .filter(column.name()::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow();
            return new BoundReference(schema.fieldIndex(name), column.dataType(), true);
        }
        return value.mapChildren(child -> bind(child, schema));
    }

    private static DataType typeOf(ValueType type) {
        return switch (type.kind()) {
            case STRING -> DataTypes.StringType;
            case INT -> DataTypes.IntegerType;
            case LONG -> DataTypes.LongType;
            case DOUBLE -> DataTypes.DoubleType;
            case DECIMAL -> DataTypes.createDecimalType(type.precision(), type.scale());
            case BOOLEAN -> DataTypes.BooleanType;
            case DATE -> DataTypes.DateType;
            case TIMESTAMP -> DataTypes.TimestampType;
        };
    }
}
