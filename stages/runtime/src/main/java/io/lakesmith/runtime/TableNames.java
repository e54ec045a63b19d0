package io.lakesmith.runtime;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.TableId;
import io.lakesmith.spec.Check;
import io.lakesmith.spec.Pipeline;
import java.util.ArrayList;
import java.util.List;

/** The tables that a pipeline defines, and the names that users call them by. */
public final class TableNames {
    private TableNames() {}

    public static List<TableId> of(Pipeline pipeline) {
        return PipelineTables.all(pipeline);
    }

    /** What a table's definition names, and what its checks refer to. */
    @Internal
    public static List<Relation> usedBy(TableId table, Pipeline pipeline, PipelineGraph graph) {
        List<Relation> used = new ArrayList<>(graph.reads(table));
        for (Check check : PipelineTables.checks(pipeline, table)) {
            if (check.rule() instanceof Check.References rule) {
                used.add(PipelineTables.referenced(pipeline, rule));
            }
        }
        return used;
    }

    /** The tables called {@code name}, with or without their layer, bronze first. There is at least one. */
    public static List<TableId> matching(String name, List<TableId> tables) {
        List<TableId> found = tables.stream()
                .filter(id -> id.name().equalsIgnoreCase(name) || id.toString().equalsIgnoreCase(name))
                .toList();
        if (found.isEmpty()) {
            List<String> valid = tables.stream()
                    .map(id -> name.contains(".") ? id.toString() : id.name())
                    .distinct()
                    .toList();
            throw LakesmithException.usage("There is no table " + name + " here. " + Nearest.hint(name, valid));
        }
        return found;
    }
}
