package io.lakesmith.cli.watch;

import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.StagedWork;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.TableState;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.TableNames;
import io.lakesmith.runtime.sql.OtherTables;
import io.lakesmith.spec.Pipeline;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The tables that a run reads and leaves to others to build: those of other pipelines, and its own outside its scope.
 *
 * @param staged whether it builds on what the silver stage has staged
 */
record ReadTables(List<Relation.OfPipeline> others, List<TableId> own, boolean staged) {
    static final ReadTables NONE = new ReadTables(List.of(), List.of(), false);

    static ReadTables of(Pipeline pipeline, Scope scope, PipelineGraph graph) {
        List<Relation> used = scope.tables().stream()
                .flatMap(table -> TableNames.usedBy(table, pipeline, graph).stream())
                .distinct()
                .toList();
        return new ReadTables(
                Relation.ofOthers(used),
                used.stream()
                        .flatMap(read -> PipelineTables.behind(pipeline, read).stream())
                        .filter(table -> !scope.includes(table))
                        .toList(),
                pipeline.publishesTogether() && scope.stages().equals(List.of(Layer.GOLD)));
    }

    boolean isEmpty() {
        return others.isEmpty() && own.isEmpty();
    }

    /** Changes when any of their rows may have, and when one comes or goes. */
    List<String> signatures(Lake asOpenedEarlier) throws IOException {
        List<String> signatures = new ArrayList<>();
        if (isEmpty()) {
            return signatures;
        }
        Lake lake = Lake.open(asOpenedEarlier.storage(), asOpenedEarlier.root(), asOpenedEarlier.pipeline());
        OtherTables tables = new OtherTables(lake);
        for (Relation.OfPipeline read : others) {
            signatures.add(tables.obstacle(read).isPresent() ? "" : signatureOf(tables.get(read)));
        }
        StagedWork waiting = staged ? StagedWork.read(lake) : StagedWork.NONE;
        for (TableId id : own) {
            Optional<StagedWork.Entry> entry = waiting.of(id);
            signatures.add(entry.isPresent() ? entry.get().held().state().signature() : signatureOf(lake.table(id)));
        }
        return signatures;
    }

    private static String signatureOf(Table table) {
        return table.state().map(TableState::signature).orElse("") + (table.altered() ? table.version() : "");
    }
}
