package io.lakesmith.runtime.sql;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Json;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Definitions;
import io.lakesmith.runtime.TableNames;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Pipeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The gold tables, each after those that it reads. What a table reads is kept in its state, so that an unchanged
 * pipeline needs no SQL parser.
 */
public final class GoldGraph {
    /** The field of a gold table's progress that lists what its query names. */
    public static final String READS = "reads";

    private final Pipeline pipeline;
    private final Map<String, GoldTable> definitions;
    private final Map<String, Set<String>> reads = new HashMap<>();
    private final Map<String, GoldTable> ordered = new LinkedHashMap<>();

    public GoldGraph(Workspace workspace) {
        pipeline = workspace.pipeline();
        definitions = definitions(pipeline);
        definitions.forEach((name, table) -> reads.put(
                name,
                remembered(workspace, table)
                        .orElseGet(() -> Query.parse(workspace, table.sql()).tables())));
        definitions.values().forEach(table -> visit(table, new ArrayList<>()));
    }

    /** The pipeline's gold tables, with the metrics table of each model. */
    public static Map<String, GoldTable> definitions(Pipeline pipeline) {
        Map<String, GoldTable> all = new LinkedHashMap<>();
        pipeline.gold().forEach((name, table) -> {
            all.put(name, table);
            if (table.model() != null) {
                all.put(table.metricsName(), GoldShape.metrics(table, table.model()));
            }
        });
        return all;
    }

    public GoldTable table(String name) {
        return requireNonNull(definitions.get(name));
    }

    public List<GoldTable> inOrder() {
        return List.copyOf(ordered.values());
    }

    /** What the table's query names: qualified tables, and {@link Query#REJECTS}. */
    public Set<String> reads(GoldTable table) {
        return requireNonNull(reads.get(table.name()));
    }

    /** The tables whose change can change this one. */
    public List<TableId> inputs(GoldTable table) {
        return reads(table).stream()
                .flatMap(name -> name.equals(Query.REJECTS)
                        ? LakeViews.quarantined(pipeline).stream()
                        : Stream.of(TableId.parse(name)))
                .distinct()
                .toList();
    }

    private Optional<Set<String>> remembered(Workspace workspace, GoldTable table) {
        List<String> defined =
                TableNames.of(pipeline).stream().map(TableId::toString).toList();
        return workspace
                .lake()
                .table(TableId.gold(table.name()))
                .state()
                .filter(state -> state.definition().equals(Definitions.of(pipeline, table)))
                .<Set<String>>map(state ->
                        new TreeSet<>(List.of(Json.convert(state.progress().path(READS), String[].class))))
                .filter(names -> names.stream().allMatch(name -> name.equals(Query.REJECTS) || defined.contains(name)));
    }

    private void visit(GoldTable table, List<String> path) {
        if (ordered.containsKey(table.name())) {
            return;
        }
        String name = TableId.gold(table.name()).toString();
        if (path.contains(name)) {
            throw LakesmithException.usage(table.sql().location() + ": these tables read each other in a cycle: "
                    + String.join(" -> ", path.subList(path.indexOf(name), path.size())) + " -> " + name
                    + ". Remove one of the references.");
        }
        path.add(name);
        inputs(table).stream()
                .filter(input -> input.layer() == Layer.GOLD)
                .forEach(input -> visit(table(input.name()), path));
        path.remove(name);
        ordered.put(table.name(), table);
    }
}
