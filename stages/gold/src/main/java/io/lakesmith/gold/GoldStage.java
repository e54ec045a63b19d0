package io.lakesmith.gold;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.TableState;
import io.lakesmith.runtime.DateRange;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Outcome;
import io.lakesmith.runtime.Run;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.TablePlan;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.GoldGraph;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.GoldTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/**
 * Silver to answers. Each table is built when those that it reads are done, several at a time, so that one query's
 * planning overlaps another's tasks. A table's files are written and checked before its one commit; a crash leaves each
 * table old or new, and the next run sees from the inputs' signatures which ones lag.
 */
public final class GoldStage implements Stage {
    private static final int TABLES_AT_ONCE = 4;

    @Override
    public Layer layer() {
        return Layer.GOLD;
    }

    @Override
    public List<TablePlan> plan(Workspace workspace, Scope scope, Set<TableId> changing) {
        GoldGraph graph = new GoldGraph(workspace);
        Set<TableId> willChange = new HashSet<>(changing);
        List<TablePlan> plans = new ArrayList<>();
        for (GoldTable table : graph.inOrder()) {
            if (scope.includes(TableId.gold(table.name()))) {
                TablePlan plan = plan(workspace, scope, graph, table, willChange);
                plans.add(plan);
                if (plan.builds()) {
                    willChange.add(plan.id());
                }
            }
        }
        return plans;
    }

    private static TablePlan plan(
            Workspace workspace, Scope scope, GoldGraph graph, GoldTable table, Set<TableId> changing) {
        TableId id = TableId.gold(table.name());
        List<TableId> coming =
                graph.inputs(table).stream().filter(changing::contains).toList();
        if (coming.stream()
                .anyMatch(input -> workspace.lake().table(input).state().isEmpty())) {
            return TablePlan.build(id, "first build", List.of(), List.of());
        }
        try {
            GoldChanges changes = changes(workspace, scope, graph, table);
            List<String> comingNames = coming.stream().map(TableId::toString).toList();
            Optional<String> reason = changes.reason()
                    .or(() -> coming.isEmpty()
                            ? Optional.empty()
                            : Optional.of(String.join(", ", comingNames) + " will change"));
            if (reason.isEmpty()) {
                return TablePlan.skip(id, List.of());
            }
            DatePartition dates = table.layout().partition();
            if (dates == null || changes.redefined() || scope.force()) {
                return TablePlan.build(id, reason.get(), List.of(), List.of());
            }
            GoldProgress progress = changes.progress.orElseThrow();
            Optional<String> whyWhole = changes.whyWhole(
                    progress.alignment(),
                    Stream.concat(changes.changedInputs().stream(), comingNames.stream())
                            .toList());
            Set<String> stale = PeriodSelection.of(
                            progress.alignment(),
                            dates,
                            progress.units(),
                            changes.inputs.units(changes.definition, progress.alignment()),
                            scope.range())
                    .units();
            return TablePlan.build(
                    id,
                    reason.get() + "; " + whyWhole.orElse("only the periods concerned are rebuilt"),
                    whyWhole.isEmpty() ? stale : List.of(),
                    List.of());
        } catch (LakesmithException e) {
            return TablePlan.fail(id, Failures.messageOf(e), List.of());
        }
    }

    @Override
    public void run(Run run) {
        if (run.scope().tables().stream().noneMatch(id -> id.layer() == Layer.GOLD)) {
            return;
        }
        GoldGraph graph = new GoldGraph(run.workspace());
        SharedInputs shared = new SharedInputs(run.workspace(), graph, run.scope());
        Map<TableId, CompletableFuture<Void>> builds = new HashMap<>();
        ExecutorService threads = Executors.newFixedThreadPool(TABLES_AT_ONCE);
        try {
            for (GoldTable table : graph.inOrder()) {
                CompletableFuture<?>[] inputs = graph.inputs(table).stream()
                        .map(builds::get)
                        .filter(Objects::nonNull)
                        .toArray(CompletableFuture<?>[]::new);
                builds.put(
                        TableId.gold(table.name()),
                        CompletableFuture.allOf(inputs).thenRunAsync(() -> build(run, graph, table, shared), threads));
            }
            CompletableFuture.allOf(builds.values().toArray(CompletableFuture<?>[]::new))
                    .join();
        } finally {
            threads.shutdown();
        }
    }

    private static void build(Run run, GoldGraph graph, GoldTable table, SharedInputs shared) {
        TableId id = TableId.gold(table.name());
        run.table(id, graph.inputs(table), target -> {
            GoldChanges changes = changes(run.workspace(), run.scope(), graph, table);
            Optional<String> reason = changes.reason();
            return reason.isEmpty()
                    ? Outcome.skipped(List.of())
                    : new GoldBuild(run, table, target, changes, shared).run(reason.get());
        });
        if (run.scope().includes(id)) {
            shared.release(graph.reads(table));
        }
    }

    private static GoldChanges changes(Workspace workspace, Scope scope, GoldGraph graph, GoldTable table) {
        DateRange range = scope.range();
        return new GoldChanges(
                workspace,
                scope,
                table,
                graph.reads(table),
                range != null && restsOn(workspace, graph, TableId.gold(table.name()), range));
    }

    /** Whether the table, or any that it is computed from, has a date partition in the range. */
    private static boolean restsOn(Workspace workspace, GoldGraph graph, TableId id, DateRange range) {
        return workspace
                        .lake()
                        .table(id)
                        .state()
                        .map(TableState::periods)
                        .filter(periods ->
                                periods.signatures().keySet().stream().anyMatch(range::touches))
                        .isPresent()
                || (id.layer() == Layer.GOLD
                        && graph.inputs(graph.table(id.name())).stream()
                                .anyMatch(input -> restsOn(workspace, graph, input, range)));
    }
}
