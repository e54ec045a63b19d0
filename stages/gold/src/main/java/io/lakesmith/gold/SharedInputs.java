package io.lakesmith.gold;

import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.GoldGraph;
import io.lakesmith.runtime.sql.LakeViews;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.SilverTable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The inputs of one run's gold queries. A table with cache: true is kept in memory from its first reader to its last. */
final class SharedInputs {
    private final LakeViews views;
    private final Map<String, Integer> readersLeft = new HashMap<>();
    private final Map<String, Dataset<Row>> cached = new HashMap<>();

    SharedInputs(Workspace workspace, GoldGraph graph, Scope scope) {
        views = new LakeViews(workspace);
        Pipeline pipeline = workspace.pipeline();
        Set<String> declared = Stream.concat(
                        pipeline.silver().values().stream()
                                .filter(SilverTable::cache)
                                .map(table -> TableId.silver(table.name())),
                        pipeline.gold().values().stream()
                                .filter(GoldTable::cache)
                                .map(table -> TableId.gold(table.name())))
                .map(TableId::toString)
                .collect(Collectors.toSet());
        graph.inOrder().stream()
                .filter(table -> scope.includes(TableId.gold(table.name())))
                .flatMap(table -> graph.reads(table).stream())
                .filter(declared::contains)
                .forEach(name -> readersLeft.merge(name, 1, Integer::sum));
    }

    synchronized Dataset<Row> rows(String name) {
        if (readersLeft.getOrDefault(name, 0) > 1) {
            return cached.computeIfAbsent(name, key -> views.named(name).persist());
        }
        return cached.containsKey(name) ? cached.get(name) : views.named(name);
    }

    /** Notes that a query over these tables is done, or will not run. */
    synchronized void release(Set<String> names) {
        for (String name : names) {
            if (readersLeft.containsKey(name)
                    && readersLeft.merge(name, -1, Integer::sum) == 0
                    && cached.containsKey(name)) {
                cached.remove(name).unpersist();
            }
        }
    }
}
