package io.lakesmith.runtime.sql;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Internal;
import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.Quarantine;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Definitions;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spark.Frames;
import io.lakesmith.spark.sql.ParsedQuery;
import io.lakesmith.spark.sql.Repeatability;
import io.lakesmith.spec.DefinitionException;
import io.lakesmith.spec.Draft;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Mistakes;
import io.lakesmith.spec.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/**
 * Analyses all of a pipeline's SQL against the declared columns, without data.
 *
 * @param schemas the columns of each silver and gold table
 * @param deferred gold tables that rest on bronze, whose columns only the files can tell, or on another pipeline's
 *     table that the lake lacks; they are only parsed
 */
public record Analysis(Map<TableId, StructType> schemas, List<TableId> deferred) {
    public static Analysis of(Workspace workspace) {
        return of(workspace, Draft.of(workspace.pipeline()));
    }

    /**
     * @param workspace that of the draft's pipeline
     * @throws DefinitionException with the draft's mistakes and those of its SQL
     */
    @Internal
    public static Analysis of(Workspace workspace, Draft draft) {
        return new Analyser(workspace, draft).run();
    }

    /** Notes what leaves the tables or the pipelines without an order. */
    static List<TableId> goldInOrder(Workspace workspace, PipelineGraph graph, Mistakes mistakes) {
        List<TableId> ordered = graph.inOrder(mistakes);
        mistakes.check(new PipelineLinks(workspace, graph)::refuseCircle);
        new CheckAnalysis(workspace, graph).noteLateOnUnstored(mistakes);
        return ordered.stream().filter(id -> id.layer() == Layer.GOLD).toList();
    }

    /** Where the analysed gold tables can see the order of their inputs' rows. A run says it as it builds each. */
    @Internal
    public List<String> orderWarnings(Workspace workspace) {
        Function<Relation, Dataset<Row>> rowsOf = read -> empty(workspace, read);
        List<String> warnings = new ArrayList<>();
        for (GoldTable table : workspace.pipeline().gold().values()) {
            TableId id = TableId.gold(table.name());
            StructType schema = schemas.get(id);
            if (schema != null) {
                Repeatability.of(workspace, table, new ParsedQuery(workspace, table.sql()).over(rowsOf), schema, rowsOf)
                        .orderWarnings()
                        .forEach(warning -> warnings.add(id + ": " + warning));
            }
        }
        return warnings;
    }

    boolean hasColumnsOf(Workspace workspace, Relation read) {
        if (read instanceof Relation.OfPipeline other) {
            return new OtherTables(workspace.lake()).obstacle(other).isEmpty();
        }
        return !(read instanceof Relation.OfTable table) || schemas.containsKey(table.id());
    }

    Dataset<Row> empty(Workspace workspace, Relation read) {
        if (read instanceof Relation.OfPipeline) {
            return new LakeViews(workspace).rowsOf(read, file -> false);
        }
        return Frames.empty(
                workspace.spark(),
                read instanceof Relation.OfTable table ? requireNonNull(schemas.get(table.id())) : Quarantine.SCHEMA);
    }

    /** Analyses the pipeline unless every table was built from its present definition, which proves it sound. */
    public static void ofChanged(Workspace workspace) {
        Pipeline pipeline = workspace.pipeline();
        boolean proven = pipeline.silver().values().stream()
                        .allMatch(table ->
                                builtFrom(workspace, TableId.silver(table.name()), Definitions.of(pipeline, table)))
                && PipelineTables.gold(pipeline).values().stream()
                        .allMatch(table ->
                                builtFrom(workspace, TableId.gold(table.name()), Definitions.of(pipeline, table)));
        PipelineGraph graph = QueryReads.graph(workspace);
        if (!proven || !new CheckAnalysis(workspace, graph).proven() || describesUnknownColumn(workspace)) {
            of(workspace);
        } else {
            // A table may be unchanged, and read one that has left the pipeline.
            Mistakes.refusing(mistakes -> goldInOrder(workspace, graph, mistakes));
        }
    }

    /** Descriptions are no part of a definition. Every gold table must be built. */
    private static boolean describesUnknownColumn(Workspace workspace) {
        return workspace.pipeline().gold().values().stream()
                .filter(table -> !table.columnDescriptions().isEmpty())
                .anyMatch(table -> !workspace
                        .lake()
                        .table(TableId.gold(table.name()))
                        .state()
                        .orElseThrow()
                        .content()
                        .columnNames()
                        .containsAll(table.columnDescriptions().keySet()));
    }

    private static boolean builtFrom(Workspace workspace, TableId id, String definition) {
        return workspace
                .lake()
                .table(id)
                .state()
                .filter(state -> state.definition().equals(definition))
                .isPresent();
    }
}
