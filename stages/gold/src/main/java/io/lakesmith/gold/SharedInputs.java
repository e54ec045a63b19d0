package io.lakesmith.gold;

import static java.util.Objects.requireNonNull;

import io.lakesmith.lake.Lake;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.GoldGraph;
import io.lakesmith.runtime.sql.LakeViews;
import io.lakesmith.runtime.sql.Query;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.SilverTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The inputs of one run's gold queries. A table with cache: true is kept in memory from its first reader to its last. */
final class SharedInputs {
    private final Lake lake;
    private final LakeViews views;
    private final Map<String, List<String>> readerSql = new HashMap<>();
    private final Map<String, Integer> readersLeft = new HashMap<>();
    private final Map<String, CachedTable> cached = new HashMap<>();

    SharedInputs(Workspace workspace, GoldGraph graph, Scope scope) {
        lake = workspace.lake();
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
        for (GoldTable reader : graph.inOrder()) {
            if (scope.includes(TableId.gold(reader.name()))) {
                graph.reads(reader).stream().filter(declared::contains).forEach(name -> {
                    readersLeft.merge(name, 1, Integer::sum);
                    readerSql
                            .computeIfAbsent(name, key -> new ArrayList<>())
                            .add(reader.sql().text());
                });
            }
        }
    }

    /** The query over the lake's tables, and over the cached ones that hold every column it needs. */
    Dataset<Row> over(Query query) {
        Dataset<Row> overFiles = query.over(views::named);
        Map<String, CachedTable> usable = new HashMap<>();
        for (String name : query.tables()) {
            cacheOf(name)
                    .filter(cache -> cache.holds(
                            new ScannedColumns(lake.table(TableId.parse(name)).folder()).of(overFiles)))
                    .ifPresent(cache -> usable.put(name, cache));
        }
        return usable.isEmpty()
                ? overFiles
                : query.over(name -> usable.containsKey(name) ? usable.get(name).rows() : views.named(name));
    }

    private synchronized Optional<CachedTable> cacheOf(String name) {
        if (readersLeft.getOrDefault(name, 0) > 1) {
            cached.computeIfAbsent(
                    name, key -> new CachedTable(views.named(name), requireNonNull(readerSql.get(name))));
        }
        return Optional.ofNullable(cached.get(name));
    }

    /** Notes that a query over these tables is done, or will not run. */
    synchronized void release(Set<String> names) {
        for (String name : names) {
            if (readersLeft.containsKey(name)
                    && readersLeft.merge(name, -1, Integer::sum) == 0
                    && cached.containsKey(name)) {
                cached.remove(name).release();
            }
        }
    }
}
