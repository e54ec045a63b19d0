package io.lakesmith.runtime.options;

import io.lakesmith.lake.Balance;
import io.lakesmith.runtime.Run;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.TableResult;
import io.lakesmith.runtime.Workspace;
import java.io.IOException;
import java.io.PrintWriter;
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

    /** Prints the result for people. */
    protected void summarize(Workspace workspace, RunRecord record, PrintWriter out) throws IOException {
        for (TableResult table : record.tables()) {
            out.println(table.id() + " " + table.action() + ": "
                    + new Balance(table.read(), table.kept(), table.rejected(), table.duplicates()));
        }
    }

    @Override
    public Integer call() throws IOException {
        CommandLine commandLine = spec.commandLine();
        Workspace workspace = options.open(commandLine.getErr());
        Scope scope = scopeOptions.scope(
                workspace.pipeline(), stages().stream().map(Stage::layer).toList());
        RunRecord record = Run.stages(workspace, scope, spec.name(), wait.limit(), stages());
        if (!options.json()) {
            summarize(workspace, record, commandLine.getOut());
        }
        return Commands.finish(commandLine, record, options.json());
    }
}
