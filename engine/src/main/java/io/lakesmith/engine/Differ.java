package io.lakesmith.engine;

import io.lakesmith.base.Internal;
import io.lakesmith.lake.HeldState;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.TableState;
import io.lakesmith.lake.Trial;
import io.lakesmith.runtime.Run;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Selection;
import io.lakesmith.runtime.Staging;
import io.lakesmith.runtime.TableNames;
import io.lakesmith.runtime.TableResult;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.QueryReads;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Runs the stages with every new state held aside, compares those states with the published ones, and deletes the files
 * that it wrote. It holds the lock meanwhile, so that it neither loses its files to maintain nor takes a run's for its own.
 */
@Internal
public final class Differ {
    private Differ() {}

    /** @param examples how many of the rows that come, and of those that go, are given for each table */
    public static Diff of(Workspace workspace, Selection selection, int examples, Duration wait) throws IOException {
        Scope scope = selection.scope(workspace.pipeline(), List.of(Layer.values()), QueryReads.graph(workspace));
        AllStages.check(workspace, scope);
        Closeable lock = workspace.lake().exists() ? workspace.lock("diff", wait) : () -> {};
        try (lock;
                Trial trial = new Trial(workspace.lake(), scope.tables())) {
            Workspace within = workspace.in(trial.lake());
            return compare(within, scope, Run.trial(within, scope, "diff", List.copyOf(AllStages.IN_ORDER)), examples);
        }
    }

    private static Diff compare(Workspace workspace, Scope scope, RunRecord record, int examples) throws IOException {
        Lake lake = workspace.lake();
        Map<TableId, TableState> held = lake.holdingTables().stream()
                .collect(Collectors.toMap(
                        Table::id, table -> table.held().map(HeldState::state).orElseThrow()));
        lake.hold(Lake.Holding.NONE);
        List<TableDiff> tables = new ArrayList<>();
        for (TableId id : TableNames.of(workspace.pipeline())) {
            TableResult result = record.table(id).orElse(null);
            // Of the tables outside its scope, a run publishes what an earlier stage has staged.
            if (result != null || (held.containsKey(id) && scope.stages().contains(Layer.GOLD))) {
                tables.add(new TableComparison(workspace, lake.table(id), result, examples).with(held.get(id)));
            }
        }
        List<String> notes = new ArrayList<>(record.notes());
        if (Staging.appliesTo(workspace, scope)
                && tables.stream()
                        .anyMatch(table -> table.table().layer() != Layer.BRONZE
                                && (table.change() == TableDiff.Change.FAILED
                                        || table.change() == TableDiff.Change.STOPPED))) {
            String withheld = "a run would change no silver or gold table, as the pipeline has publish: together";
            workspace.progress().say(withheld);
            notes.add(withheld);
        }
        return new Diff(record.exit(), record.error(), tables, notes);
    }
}
