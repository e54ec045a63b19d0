package io.lakesmith.spark.sql;

import io.lakesmith.base.Internal;
import io.lakesmith.base.Nearest;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.TableId;
import io.lakesmith.spark.Seqs;
import io.lakesmith.spark.SparkLine;
import io.lakesmith.spec.Doubts;
import io.lakesmith.spec.Mistakes;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.Sql;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.AliasIdentifier;
import org.apache.spark.sql.catalyst.analysis.UnresolvedRelation;
import org.apache.spark.sql.catalyst.plans.logical.InsertIntoDir;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.ParsedStatement;
import org.apache.spark.sql.catalyst.plans.logical.ScriptTransformation;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.UnresolvedWith;

/** A parsed, read-only query over a lake's tables, with its variables bound. */
public final class ParsedQuery {

    private static final Set<String> MAKE_THEIR_OWN_ROWS =
            Set.of("OneRowRelation", "LocalRelation", "ResolvedInlineTable", "Range", "CTERelationRef");

    /** Spark 4 has these, and carries them out while it analyses them. */
    private static final Pattern RUNS_STATEMENTS = Pattern.compile(".*ExecuteImmediate.*|CompoundBody|Call");

    private final SparkSession spark;
    private final Pipeline pipeline;
    private final Sql sql;
    private final Doubts doubts;
    private final LogicalPlan plan;
    private final List<String> known;
    private final Set<String> localNames = new HashSet<>();
    private final Set<Relation> relations = new TreeSet<>(Comparator.comparing(Relation::toString));

    public ParsedQuery(SqlContext context, Sql sql) {
        this(context, sql, new Doubts());
    }

    /** For a pipeline that mistakes have left without some of its tables. The query may name those too. */
    @Internal
    public ParsedQuery(SqlContext context, Sql sql, Doubts doubts) {
        this.doubts = doubts;
        this.spark = context.spark();
        this.pipeline = context.pipeline();
        this.sql = sql;
        this.known = Stream.concat(
                        PipelineTables.all(context.pipeline()).stream().map(Relation::of), Relation.views().stream())
                .map(Relation::toString)
                .toList();
        List<UnresolvedRelation> named = new ArrayList<>();
        plan = new Binding(spark, sql, context.pipeline().vars()).plan(node -> inspect(node, named));
        Mistakes.inEach(named, relation -> tableOf(relation).ifPresent(relations::add));
    }

    /** A derived column or a check, which may refer to the columns of its row and to no table. */
    public static Column expression(SqlContext context, Sql sql) {
        return SparkLine.column(
                new Binding(context.spark(), sql, context.pipeline().vars()).expression(node -> {
                    throw SqlErrors.wrong(sql, 1, "A subquery is not allowed here. Write a gold table for it.");
                }));
    }

    /** What it reads, in the order of their names. */
    public List<Relation> relations() {
        return List.copyOf(relations);
    }

    /** The analysed query over the given tables. */
    public Dataset<Row> over(Function<Relation, Dataset<Row>> rowsOf) {
        OwnQualifiers qualifiers = new OwnQualifiers(pipeline.name(), relations);
        LogicalPlan bound = new PlanRewrite(
                        node -> node instanceof UnresolvedRelation relation
                                ? tableOf(relation)
                                        .map(read -> standIn(read, rowsOf.apply(read), qualifiers))
                                        .orElse(node)
                                : node,
                        qualifiers::apply,
                        name -> {
                            throw new IllegalStateException("Parsing has put in every name");
                        })
                .plan(plan);
        Dataset<Row> rows = SqlErrors.at(sql, () -> SparkLine.frameOf(spark, bound));
        refuseOtherSources(rows.queryExecution().analyzed());
        return rows;
    }

    /** Spark may have found a table of its own: the metastore's, for a WITH clause's name that is out of reach. */
    private void refuseOtherSources(LogicalPlan node) {
        if (storedAt(node).isPresent()
                || (node instanceof SubqueryAlias alias
                        && Relation.views().stream()
                                .anyMatch(view -> alias.alias().equals(view.toString()) && relations.contains(view)))) {
            return;
        }
        if (node.children().isEmpty() && !MAKE_THEIR_OWN_ROWS.contains(node.nodeName())) {
            throw SqlErrors.wrong(
                    sql,
                    1,
                    "Only the pipeline's tables can be read here: " + String.join(", ", known)
                            + ". Those of another pipeline are named PIPELINE.LAYER.TABLE.");
        }
        Plans.below(node).forEach(this::refuseOtherSources);
    }

    /** The table, of this pipeline or another, that a node of an analysed plan stands for, if any. */
    static Optional<Relation> storedAt(LogicalPlan node) {
        if (node instanceof SubqueryAlias alias
                && alias.identifier().qualifier().size() == 2
                && tableAt(alias.child()).isEmpty()) {
            return Relation.OfPipeline.named(
                            String.join(".", Seqs.list(alias.identifier().qualifier())) + "." + alias.alias())
                    .map(Relation.class::cast);
        }
        return tableAt(node).map(Relation::of);
    }

    /** The pipeline's own table that a node of an analysed plan stands for, if any. Only {@link #over} makes aliases with a layer. */
    public static Optional<TableId> tableAt(LogicalPlan node) {
        return node instanceof SubqueryAlias alias
                        && alias.identifier().qualifier().size() == 1
                ? Layer.named(alias.identifier().qualifier().head())
                        .map(layer -> new TableId(layer, alias.identifier().name()))
                : Optional.empty();
    }

    private LogicalPlan standIn(Relation read, Dataset<Row> rows, OwnQualifiers qualifiers) {
        LogicalPlan table = aliased(read.toString(), rows.queryExecution().analyzed());
        return qualifiers.hasNamesake(read) ? aliased(pipeline.name() + "." + read, table) : table;
    }

    private static LogicalPlan aliased(String table, LogicalPlan rows) {
        List<String> parts = List.of(table.split("\\."));
        return new SubqueryAlias(
                new AliasIdentifier(parts.get(parts.size() - 1), Seqs.of(parts.subList(0, parts.size() - 1))), rows);
    }

    private LogicalPlan inspect(LogicalPlan node, List<UnresolvedRelation> found) {
        if (node instanceof org.apache.spark.sql.catalyst.plans.logical.Command
                || node instanceof ParsedStatement
                || node instanceof InsertIntoDir
                || node instanceof ScriptTransformation
                || RUNS_STATEMENTS.matcher(node.nodeName()).matches()) {
            throw SqlErrors.wrong(
                    sql,
                    1,
                    "Only a query is allowed here, as this SQL is read-only. Write a SELECT over: "
                            + String.join(", ", known) + ".");
        }
        if (node.nodeName().equals("RelationTimeTravel")) {
            throw SqlErrors.wrong(sql, 1, "A table can only be read as it stands. Remove AS OF.");
        }
        if (node instanceof UnresolvedWith with) {
            Seqs.list(with.cteRelations())
                    .forEach(named -> localNames.add(named._1().toLowerCase(Locale.ROOT)));
        } else if (node instanceof UnresolvedRelation relation) {
            found.add(relation);
        }
        return node;
    }

    private boolean mayExist(String name) {
        return doubts.mayExist(name)
                && Layer.named(name.substring(0, name.indexOf('.'))).isPresent();
    }

    /** Empty for a name from a WITH clause. */
    private Optional<Relation> tableOf(UnresolvedRelation relation) {
        String written = String.join(".", Seqs.list(relation.multipartIdentifier()));
        if (relation.multipartIdentifier().size() == 1 && localNames.contains(written.toLowerCase(Locale.ROOT))) {
            return Optional.empty();
        }
        Optional<Relation.OfPipeline> full = Relation.OfPipeline.named(written);
        Optional<TableId> own = full.flatMap(table -> table.within(pipeline));
        if (full.isPresent() && own.isEmpty()) {
            return Optional.of(full.get());
        }
        String name = own.map(TableId::toString).orElse(written);
        return Optional.of(known.stream()
                .filter(name::equalsIgnoreCase)
                .findFirst()
                .or(() -> Optional.of(name).filter(this::mayExist))
                .map(Relation::parse)
                .orElseThrow(() -> {
                    List<String> choices = Stream.concat(known.stream(), doubts.unchecked().stream())
                            .toList();
                    List<String> qualified = choices.stream()
                            .filter(table -> table.endsWith("." + name))
                            .toList();
                    int line = relation.origin().line().isDefined()
                            ? (Integer) relation.origin().line().get()
                            : 1;
                    return SqlErrors.wrong(
                            sql,
                            line,
                            "There is no table " + written + ". "
                                    + (qualified.isEmpty()
                                            ? Nearest.hint(name, choices)
                                            : "Did you mean " + qualified.get(qualified.size() - 1) + "?")
                                    + (name.contains(".")
                                                    && Layer.named(name.substring(0, name.indexOf('.')))
                                                            .isEmpty()
                                            ? " A table of another pipeline is named PIPELINE.LAYER.TABLE, where LAYER is bronze, silver or gold."
                                            : ""));
                }));
    }
}
