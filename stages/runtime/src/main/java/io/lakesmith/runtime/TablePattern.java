package io.lakesmith.runtime;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.TableId;
import io.lakesmith.spec.Pipeline;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * One value of --table: a name, with a plus before it for its inputs, and one after it for its dependants. A table that
 * a check refers to counts as an input, unless the check has to wait until all tables are built.
 */
record TablePattern(String name, boolean withInputs, boolean withDependants) {
    static TablePattern parse(String text) {
        boolean inputs = text.startsWith("+");
        String rest = inputs ? text.substring(1) : text;
        boolean dependants = rest.endsWith("+");
        String name = dependants ? rest.substring(0, rest.length() - 1) : rest;
        if (text.contains("+") && (name.isEmpty() || name.contains("+"))) {
            throw LakesmithException.usage("\"" + text + "\" selects no table. Write +name for a table with its inputs,"
                    + " name+ for one with its dependants, or +name+ for both.");
        }
        return new TablePattern(name, inputs, dependants);
    }

    boolean isPlain() {
        return !withInputs && !withDependants;
    }

    /** The tables that it stands for, in any layer. */
    Set<TableId> tables(Pipeline pipeline, PipelineGraph graph) {
        List<TableId> all = TableNames.of(pipeline);
        List<TableId> named = Relation.OfPipeline.named(name)
                .map(full -> full.within(pipeline)
                        .map(own -> TableNames.matching(own.toString(), all))
                        .orElseGet(() -> readersOf(full, pipeline, graph)))
                .orElseGet(() -> TableNames.matching(name, all));
        Set<TableId> tables = new HashSet<>(named);
        if (withInputs) {
            tables.addAll(reached(named, graph::waitsFor));
        }
        if (withDependants) {
            tables.addAll(reached(
                    named,
                    table -> all.stream()
                            .filter(other -> graph.waitsFor(other).contains(table))
                            .toList()));
        }
        return tables;
    }

    private List<TableId> readersOf(Relation.OfPipeline other, Pipeline pipeline, PipelineGraph graph) {
        if (withInputs) {
            throw LakesmithException.usage(other + " is built by the pipeline " + other.pipeline()
                    + ". Run that one, or write " + other + "+ for the tables here that read it.");
        }
        Function<TableId, List<String>> read = table -> TableNames.usedBy(table, pipeline, graph).stream()
                .filter(Relation.OfPipeline.class::isInstance)
                .map(Relation::toString)
                .toList();
        List<TableId> readers = TableNames.of(pipeline).stream()
                .filter(table -> read.apply(table).stream().anyMatch(name::equalsIgnoreCase))
                .toList();
        if (readers.isEmpty()) {
            List<String> known = TableNames.of(pipeline).stream()
                    .flatMap(table -> read.apply(table).stream())
                    .distinct()
                    .toList();
            throw LakesmithException.usage("No table here reads " + other + ". "
                    + (known.isEmpty() ? "Name one of this pipeline's own." : Nearest.hint(name, known)));
        }
        return readers;
    }

    private static Set<TableId> reached(Collection<TableId> from, Function<TableId, List<TableId>> next) {
        Set<TableId> reached = new HashSet<>(from);
        for (Deque<TableId> open = new ArrayDeque<>(from); !open.isEmpty(); ) {
            next.apply(open.remove()).stream().filter(reached::add).forEach(open::add);
        }
        return reached;
    }
}
