package io.lakesmith.engine;

import io.lakesmith.base.Internal;
import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.Analysis;
import io.lakesmith.runtime.sql.OtherTables;
import io.lakesmith.runtime.sql.QueryReads;
import io.lakesmith.spec.Draft;
import io.lakesmith.spec.Pipeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.StructType;

/**
 * A pipeline whose definitions are sound.
 *
 * @param columns those of each silver and gold table
 * @param onlyParsed the gold tables that rest on bronze columns, which only the files can tell, or on another
 *     pipeline's table that the lake lacks
 * @param warnings where a query can see the order in which files arrived, or reads a table that the lake lacks,
 *     and where an extract can land a row twice
 */
public record Validation(Map<TableId, StructType> columns, List<TableId> onlyParsed, List<String> warnings) {
    static Validation of(Workspace workspace) {
        return of(workspace, Draft.of(workspace.pipeline()));
    }

    /** Adds the mistakes of the SQL to the draft's, and throws them all. The workspace is that of its pipeline. */
    @Internal
    public static Validation of(Workspace workspace, Draft draft) {
        Analysis analysis = Analysis.of(workspace, draft);
        List<String> warnings = new ArrayList<>(analysis.orderWarnings(workspace));
        PipelineGraph graph = QueryReads.graph(workspace);
        OtherTables others = new OtherTables(workspace.lake());
        for (TableId id : analysis.deferred()) {
            graph.others(id).stream()
                    .flatMap(read -> others.obstacle(read).stream())
                    .forEach(obstacle -> warnings.add(id + ": " + obstacle));
        }
        Pipeline pipeline = workspace.pipeline();
        pipeline.transfers()
                .extracts()
                .forEach((source, extract) -> warnings.addAll(extract.warnings(source, pipeline)));
        return new Validation(analysis.schemas(), analysis.deferred(), List.copyOf(warnings));
    }
}
