package io.lakesmith.graph;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.TableId;
import io.lakesmith.spec.Check;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Mistakes;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.SilverTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which table reads which, across all layers. Order, plans, staleness and the report rest on this alone, so a new kind
 * of input is a new case of {@link #reads}. A query is looked at only when its table is asked about.
 */
public final class PipelineGraph {
    private final Pipeline pipeline;
    private final Map<String, GoldTable> gold;
    private final Function<GoldTable, List<Relation>> readsOfQuery;
    private final Map<TableId, List<Relation>> reads = new HashMap<>();

    public PipelineGraph(Pipeline pipeline, Function<GoldTable, List<Relation>> readsOfQuery) {
        this.pipeline = pipeline;
        this.gold = PipelineTables.gold(pipeline);
        this.readsOfQuery = readsOfQuery;
    }

    public GoldTable gold(TableId id) {
        return requireNonNull(gold.get(id.name()));
    }

    /** What the table's definition names. */
    public synchronized List<Relation> reads(TableId table) {
        return reads.computeIfAbsent(table, id -> switch (id.layer()) {
            case BRONZE -> List.of();
            case SILVER ->
                PipelineTables.historyOf(pipeline, id)
                        .map(current -> List.of(Relation.of(TableId.silver(current.name()))))
                        .orElseGet(
                                () -> readsOf(requireNonNull(pipeline.silver().get(id.name()))));
            case GOLD -> readsOf(gold(id));
        });
    }

    private List<Relation> readsOf(GoldTable table) {
        List<Relation> read = readsOfQuery.apply(table);
        if (read.contains(Relation.CHECK_FAILURES)) {
            throw table.sql()
                    .location()
                    .mistake("a gold table cannot read check_failures, which tells of past runs and not of the raw"
                            + " files. Query it with lakesmith sql, or write the check's condition into this query.");
        }
        return read;
    }

    private static List<Relation> readsOf(SilverTable table) {
        return Stream.concat(
                        table.sources().stream().map(TableId::bronze),
                        Stream.ofNullable(table.parent()).map(TableId::silver))
                .map(Relation::of)
                .toList();
    }

    /** The tables of other pipelines that the table's definition names. */
    public List<Relation.OfPipeline> others(TableId table) {
        return Relation.ofOthers(reads(table));
    }

    /** This pipeline's tables whose change can change this one directly. */
    public List<TableId> inputs(TableId table) {
        return reads(table).stream()
                .flatMap(relation -> PipelineTables.behind(pipeline, relation).stream())
                .distinct()
                .toList();
    }

    /** The tables whose failure stops this one: its inputs, and those that it must refer to. */
    public List<TableId> needs(TableId table) {
        return inputsAndReferred(table, check -> check.onFail() == Check.OnFail.FAIL);
    }

    /** The tables that have their turn before this one: those that it needs, and those that it refers to with a warning. */
    public List<TableId> waitsFor(TableId table) {
        return inputsAndReferred(table, check -> !isLate(table, check));
    }

    /**
     * Whether the check only warns, and refers to a table that cannot come first: one of a later layer, or one that
     * leads back to this. It is then evaluated when the run's tables are done.
     */
    public boolean isLate(TableId table, Check check) {
        return check.onFail() == Check.OnFail.WARN
                && referred(table, check)
                        .filter(other -> isOfLaterLayer(other, table) || leadsTo(other, table, new HashSet<>()))
                        .isPresent();
    }

    private boolean leadsTo(TableId from, TableId to, Set<TableId> seen) {
        return from.equals(to)
                || (seen.add(from)
                        && inputsAndReferred(from, check -> true).stream()
                                .anyMatch(next -> !isOfLaterLayer(next, from) && leadsTo(next, to, seen)));
    }

    private static boolean isOfLaterLayer(TableId first, TableId second) {
        return first.layer().compareTo(second.layer()) > 0;
    }

    private List<TableId> inputsAndReferred(TableId table, Predicate<Check> counts) {
        return Stream.concat(
                        inputs(table).stream(),
                        PipelineTables.checks(pipeline, table).stream()
                                .filter(counts)
                                .flatMap(check -> referred(table, check).stream()))
                .distinct()
                .toList();
    }

    /** The other table of this pipeline that a table's check refers to, if any. */
    public Optional<TableId> referred(TableId table, Check check) {
        return check.rule() instanceof Check.References rule
                        && PipelineTables.referenced(pipeline, rule) instanceof Relation.OfTable own
                        && !own.id().equals(table)
                ? Optional.of(own.id())
                : Optional.empty();
    }

    /**
     * One layer's tables, each after those that it waits for.
     *
     * @throws LakesmithException if there is no such order
     */
    public List<TableId> inOrder(Layer layer) {
        List<TableId> tables = PipelineTables.all(pipeline).stream()
                .filter(id -> id.layer() == layer)
                .toList();
        return ordered(tables, this::waitsFor).stream()
                .filter(id -> id.layer() == layer)
                .toList();
    }

    /** All tables, each after those that it waits for, as far as circles allow. Those are noted as mistakes. */
    @Internal
    public List<TableId> inOrder(Mistakes mistakes) {
        return ordered(PipelineTables.all(pipeline), this::waitsFor, mistakes);
    }

    /**
     * The tables and all that they are computed from, each after its inputs.
     *
     * @throws LakesmithException if tables read each other in a cycle
     */
    public List<TableId> withInputs(Collection<TableId> tables) {
        return ordered(tables, this::inputs);
    }

    private List<TableId> ordered(Collection<TableId> tables, Function<TableId, List<TableId>> before) {
        return Mistakes.refusing(mistakes -> ordered(tables, before, mistakes));
    }

    /** Circles that share a table count as one, since one wrong reference can close them all. */
    private List<TableId> ordered(
            Collection<TableId> tables, Function<TableId, List<TableId>> before, Mistakes mistakes) {
        Set<TableId> ordered = new LinkedHashSet<>();
        Set<TableId> inCircles = new HashSet<>();
        Consumer<List<TableId>> circle = way -> {
            if (Collections.disjoint(way, inCircles)) {
                mistakes.note(cycle(way));
            }
            inCircles.addAll(way);
        };
        tables.forEach(table -> visit(table, before, new ArrayList<>(), ordered, circle));
        return List.copyOf(ordered);
    }

    private void visit(
            TableId table,
            Function<TableId, List<TableId>> before,
            List<TableId> path,
            Set<TableId> ordered,
            Consumer<List<TableId>> circle) {
        if (ordered.contains(table)) {
            return;
        }
        int start = path.indexOf(table);
        path.add(table);
        if (start >= 0) {
            circle.accept(path.subList(start, path.size()));
        } else {
            before.apply(table).forEach(input -> visit(input, before, path, ordered, circle));
            ordered.add(table);
        }
        path.remove(path.size() - 1);
    }

    /** @param way ends in the table that it starts with */
    private LakesmithException cycle(List<TableId> way) {
        String shown = way.stream().map(TableId::toString).collect(Collectors.joining(" -> "));
        for (int step = 0; step + 1 < way.size(); step++) {
            TableId from = way.get(step);
            TableId to = way.get(step + 1);
            for (Check check : PipelineTables.checks(pipeline, from)) {
                if (check.onFail() == Check.OnFail.FAIL
                        && referred(from, check).equals(Optional.of(to))
                        && !inputs(from).contains(to)) {
                    return check.location()
                            .mistake("the check " + check.name() + " needs " + to + " before " + from
                                    + ", which closes a circle: " + shown + ". Give it on_fail: warn, and it is"
                                    + " evaluated once both tables are built.");
                }
            }
        }
        return gold(way.get(0))
                .sql()
                .location()
                .mistake("these tables read each other in a cycle: " + shown + ". Remove one of the references.");
    }
}
