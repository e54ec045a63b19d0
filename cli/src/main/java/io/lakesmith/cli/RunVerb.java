package io.lakesmith.cli;

import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.options.RunCommand;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;

@Command(name = "run", description = "Brings the lake up to date.")
class RunVerb extends RunCommand {
    @Override
    protected List<Stage> stages() {
        return Stages.ALL;
    }

    @Override
    protected void summarize(Workspace workspace, RunRecord record, PrintWriter out) {
        new RunSummary(workspace, record, out).print(options.location());
    }
}
