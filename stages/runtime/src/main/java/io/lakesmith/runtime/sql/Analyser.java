package io.lakesmith.runtime.sql;

import static java.util.Objects.requireNonNull;

import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spark.sql.GoldColumns;
import io.lakesmith.spark.sql.ParsedQuery;
import io.lakesmith.spark.sql.RowProgram;
import io.lakesmith.spark.sql.Syntax;
import io.lakesmith.spec.Changes;
import io.lakesmith.spec.Check;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.Doubts;
import io.lakesmith.spec.Draft;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Mistakes;
import io.lakesmith.spec.Part;
import io.lakesmith.spec.SilverTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Makes one {@link Analysis}. It goes on after a mistake, and only parses the SQL that rests on one. */
final class Analyser {
    private final Workspace workspace;
    private final Draft draft;
    private final Mistakes mistakes;
    private final Doubts doubts;
    private final Syntax syntax;
    private final Analysis found = new Analysis(new LinkedHashMap<>(), new ArrayList<>());
    private final Map<TableId, StructType> withUnstored = new HashMap<>();
    private final Map<TableId, Part<List<Relation>>> reads = new HashMap<>();
    /** Without what a query with a mistake reads, and without the tables that the draft lacks. */
    private final PipelineGraph graph;

    Analyser(Workspace workspace, Draft draft) {
        this.workspace = workspace;
        this.draft = draft;
        mistakes = draft.mistakes();
        doubts = draft.doubts();
        syntax = new Syntax(workspace);
        PipelineGraph written = QueryReads.graph(workspace, doubts);
        List<TableId> defined = PipelineTables.all(workspace.pipeline());
        defined.stream()
                .filter(id -> id.layer() == Layer.GOLD)
                .forEach(id -> reads.put(id, mistakes.attempt(() -> written.reads(id))));
        graph = new PipelineGraph(
                workspace.pipeline(),
                table -> readsOf(TableId.gold(table.name())).orElse(List.of()).stream()
                        .filter(read -> !(read instanceof Relation.OfTable own) || defined.contains(own.id()))
                        .toList());
    }

    Analysis run() {
        draft.queries().forEach(sql -> mistakes.check(() -> syntax.checkQuery(sql)));
        draft.expressions().forEach(sql -> mistakes.check(() -> syntax.checkExpression(sql)));
        List<TableId> gold = Analysis.goldInOrder(workspace, graph, mistakes);
        workspace.pipeline().silver().values().forEach(table -> mistakes.check(() -> analyse(table)));
        gold.forEach(id -> mistakes.check(() -> analyseGold(id)));
        CheckAnalysis checks = new CheckAnalysis(workspace, graph);
        for (TableId id : PipelineTables.all(workspace.pipeline())) {
            for (Check check : PipelineTables.checks(workspace.pipeline(), id)) {
                mistakes.check(() -> analyse(checks, id, check));
            }
        }
        mistakes.refuse();
        return found;
    }

    private void analyse(SilverTable table) {
        TableId id = TableId.silver(table.name());
        DatePartition dates = table.layout().partition();
        List<String> period = dates == null ? List.of() : List.of(dates.by().column());
        RowProgram program =
                RowProgram.of(workspace, table, warning -> workspace.progress().say("warning: " + warning), draft);
        found.schemas().put(id, Columns.without(program.stored(table), period));
        withUnstored.put(id, Columns.without(program.schema(), period));
        table.historyName().map(TableId::silver).ifPresent(history -> {
            found.schemas().put(history, Columns.without(program.history(table), period));
            for (String column : doubts.untyped(id.toString())) {
                doubts.markUntyped(history.toString(), column);
                if (table.order().contains(column)) {
                    doubts.markUntyped(history.toString(), Changes.VALID_FROM);
                    doubts.markUntyped(history.toString(), Changes.VALID_TO);
                }
            }
        });
    }

    private void analyseGold(TableId id) {
        GoldTable table = graph.gold(id);
        List<Relation> inputs = readsOf(id).get();
        if (inputs.stream().anyMatch(input -> isInDoubt(input, table.sql().text()))) {
            doubts.leaveUnchecked(id.toString());
        } else if (!inputs.stream().allMatch(input -> found.hasColumnsOf(workspace, input))) {
            found.deferred().add(id);
        } else {
            Dataset<Row> rows = new ParsedQuery(workspace, table.sql()).over(this::empty);
            found.schemas().put(id, GoldColumns.of(workspace, table, rows.schema(), mistakes));
            // The proof rests on layouts, for which a default may stand in.
            if (!doubts.isFlawed(id.toString())
                    && inputs.stream().noneMatch(input -> doubts.isFlawed(input.toString()))) {
                mistakes.check(() -> Increments.checkRequired(workspace, table, rows, this::empty));
            }
        }
    }

    private void analyse(CheckAnalysis checks, TableId id, Check check) {
        StructType columns = withUnstored.getOrDefault(id, found.schemas().get(id));
        boolean refersToUntyped = check.rule() instanceof Check.References rule
                && !doubts.untyped(PipelineTables.referenced(workspace.pipeline(), rule)
                                .toString())
                        .isEmpty();
        if (columns != null
                && !refersToUntyped
                && !doubts.readsUntyped(check.rule().toString(), id.toString())) {
            checks.analyse(
                    id,
                    check,
                    columns,
                    read -> Optional.of(read)
                            .filter(known -> found.hasColumnsOf(workspace, known))
                            .map(this::empty));
        } else if (check.rule() instanceof Check.Condition condition) {
            syntax.checkExpression(condition.sql());
        }
    }

    /** Whether a mistake hides what the SQL reads of the input. Inputs have had their turn, except in a circle. */
    private boolean isInDoubt(Relation input, String sql) {
        return input instanceof Relation.OfTable own
                && own.id().layer() != Layer.BRONZE
                && !found.deferred().contains(own.id())
                && (!found.schemas().containsKey(own.id()) || doubts.readsUntyped(sql, own.toString()));
    }

    private Part<List<Relation>> readsOf(TableId id) {
        return requireNonNull(reads.get(id));
    }

    private Dataset<Row> empty(Relation read) {
        return found.empty(workspace, read);
    }
}
