package io.lakesmith.runtime.options;

import io.lakesmith.base.Internal;
import io.lakesmith.lake.Layer;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Selection;
import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.TableResult;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.cluster.SparkFit;
import io.lakesmith.runtime.openlineage.RunEvents;
import io.lakesmith.runtime.sql.QueryReads;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** What run, backfill and the three stage jars share. */
@Command
public abstract class RunCommand implements Callable<Integer> {
    @CommandLine.Spec
    protected CommandLine.Model.CommandSpec spec;

    @Mixin
    protected PipelineOptions options;

    @Mixin
    protected ScopeOptions scopeOptions;

    @Mixin
    WaitOption wait;

    protected abstract List<Stage> stages();

    @Internal
    protected RunRecord run(Workspace workspace, Selection selection, Duration lockWait) throws IOException {
        Scope scope = selection.scope(workspace.pipeline(), layers(), QueryReads.graph(workspace));
        return RunEvents.stages(workspace, scope, spec.name(), lockWait, stages());
    }

    @Internal
    protected final Duration lockWait() {
        return wait.limit();
    }

    private List<Layer> layers() {
        return stages().stream().map(Stage::layer).toList();
    }

    /** Prints the result for people. */
    protected void summarize(Workspace workspace, RunRecord record, PrintWriter out) throws IOException {
        for (TableResult table : record.tables()) {
            out.println(table.id() + " " + table.action() + ": " + table.balance());
        }
    }

    @Override
    public Integer call() throws IOException {
        SparkFit.check();
        CommandLine commandLine = spec.commandLine();
        Workspace workspace = options.open(commandLine.getErr());
        RunRecord record = run(workspace, scopeOptions.selection(layers()), wait.limit());
        if (!options.json()) {
            summarize(workspace, record, commandLine.getOut());
        }
        return Commands.finish(commandLine, record, options.json());
    }
}
