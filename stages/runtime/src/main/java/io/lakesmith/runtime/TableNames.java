package io.lakesmith.runtime;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.sql.GoldGraph;
import io.lakesmith.spec.Pipeline;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The tables that a pipeline defines, and the names that users call them by. */
public final class TableNames {
    private TableNames() {}

    public static List<TableId> of(Pipeline pipeline) {
        return Stream.of(
                        pipeline.sources().keySet().stream().map(TableId::bronze),
                        pipeline.silver().keySet().stream().map(TableId::silver),
                        GoldGraph.definitions(pipeline).keySet().stream().map(TableId::gold))
                .flatMap(Function.identity())
                .toList();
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
