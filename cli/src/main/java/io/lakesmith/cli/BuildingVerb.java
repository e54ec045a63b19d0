package io.lakesmith.cli;

import io.lakesmith.engine.Effort;
import io.lakesmith.engine.Engine;
import io.lakesmith.lake.Layer;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Selection;
import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.options.RunCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;

/** What run and backfill share. */
@Command
abstract class BuildingVerb extends RunCommand {
    @Override
    @SuppressWarnings("deprecation") // Only their layers are asked for.
    protected List<Stage> stages() {
        return Stages.ALL;
    }

    @Override
    protected RunRecord run(Workspace workspace, Selection selection, Duration lockWait) {
        FullSpeed.takeOverIf(() -> isLarge(workspace, selection), spec);
        return Engine.over(workspace, lockWait).run(selection, spec.name());
    }

    static boolean isLarge(Workspace workspace, Selection selection) throws IOException {
        return new Effort(workspace).isLargeForRun(selection.scope(workspace.pipeline(), List.of(Layer.values())));
    }

    @Override
    protected void summarize(Workspace workspace, RunRecord record, PrintWriter out) {
        new RunSummary(workspace, record, out).print(options.location());
    }
}
