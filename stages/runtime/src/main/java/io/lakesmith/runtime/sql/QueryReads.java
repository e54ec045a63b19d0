package io.lakesmith.runtime.sql;

import io.lakesmith.base.Internal;
import io.lakesmith.base.Json;
import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Definitions;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spark.sql.ParsedQuery;
import io.lakesmith.spec.Doubts;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Pipeline;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells the graph what each gold query reads. A table's progress keeps that, so an unchanged pipeline needs no parser. */
@Internal
public final class QueryReads {
    /** The field of a gold table's progress. */
    static final String FIELD = "reads";

    private QueryReads() {}

    public static PipelineGraph graph(Workspace workspace) {
        return graph(workspace, new Doubts());
    }

    /** A query may also read the tables that are in doubt. */
    static PipelineGraph graph(Workspace workspace, Doubts doubts) {
        return new PipelineGraph(
                workspace.pipeline(),
                table -> remembered(workspace.pipeline(), workspace.lake(), table)
                        .orElseGet(() -> new ParsedQuery(workspace, table.sql(), doubts).relations()));
    }

    private static Optional<List<Relation>> remembered(Pipeline pipeline, Lake lake, GoldTable table) {
        return lake.table(TableId.gold(table.name()))
                .state()
                .filter(state -> state.definition().equals(Definitions.of(pipeline, table)))
                .map(state -> Stream.of(Json.convert(state.progress().path(FIELD), String[].class))
                        .map(Relation::parse)
                        .toList())
                .filter(reads -> reads.stream()
                        .allMatch(read ->
                                PipelineTables.all(pipeline).containsAll(PipelineTables.behind(pipeline, read))));
    }
}
