package io.lakesmith.silver;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Outcome;
import io.lakesmith.runtime.Run;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.TablePlan;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.SilverTable;
import java.util.List;
import java.util.Set;

/**
 * Bronze to typed, checked and deduplicated tables. It reads the bronze rows of changed raw files twice: once to find
 * their rejects, keys and partitions, and once to write those partitions. The table, its progress and its list of
 * duplicates change in one commit; the quarantine follows, and the next run catches it up after a crash.
 */
public final class SilverStage implements Stage {
    @Override
    public Layer layer() {
        return Layer.SILVER;
    }

    @Override
    public List<TablePlan> plan(Workspace workspace, Scope scope, Set<TableId> changing) {
        return workspace.pipeline().silver().values().stream()
                .filter(table -> scope.includes(TableId.silver(table.name())))
                .map(table -> plan(workspace, scope, table, changing))
                .toList();
    }

    private static TablePlan plan(Workspace workspace, Scope scope, SilverTable table, Set<TableId> changing) {
        Table target = workspace.lake().table(TableId.silver(table.name()));
        TableId source = TableId.bronze(table.source());
        boolean follows = changing.contains(source);
        if (follows && workspace.lake().table(source).state().isEmpty()) {
            return TablePlan.build(target.id(), "first build", List.of(), List.of());
        }
        try {
            SilverChanges changes = new SilverChanges(workspace, scope, table, target);
            changes.books.drop(changes.dropped);
            if (changes.any() || follows) {
                return TablePlan.build(
                        target.id(),
                        changes.any() ? changes.reason() : source + " will change",
                        changes.redefined() ? List.of() : changes.labels(changes.due()),
                        List.of());
            }
            check(workspace, table, changes);
            return TablePlan.skip(target.id(), changes.pendingNote());
        } catch (LakesmithException e) {
            return TablePlan.fail(target.id(), Failures.messageOf(e), List.of());
        }
    }

    @Override
    public void run(Run run) {
        Workspace workspace = run.workspace();
        for (SilverTable table : workspace.pipeline().silver().values()) {
            run.table(TableId.silver(table.name()), List.of(TableId.bronze(table.source())), target -> {
                SilverChanges changes = new SilverChanges(workspace, run.scope(), table, target);
                if (changes.any()) {
                    checkSource(workspace, table, changes);
                    return new SilverBuild(run, table, target, changes).run();
                }
                check(workspace, table, changes);
                return Outcome.skipped(changes.pendingNote());
            });
        }
    }

    /** What makes even an unchanged table fail. */
    private static void check(Workspace workspace, SilverTable table, SilverChanges changes) {
        checkSource(workspace, table, changes);
        changes.books.checkRejected(table);
    }

    private static void checkSource(Workspace workspace, SilverTable table, SilverChanges changes) {
        String refusal = changes.ledger.refusalFor(
                requireNonNull(workspace.pipeline().sources().get(table.source())));
        if (refusal != null) {
            throw LakesmithException.refused(refusal);
        }
    }
}
