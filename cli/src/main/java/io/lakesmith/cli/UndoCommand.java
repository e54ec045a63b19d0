package io.lakesmith.cli;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.Undo;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Outcome;
import io.lakesmith.runtime.Run;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.options.Commands;
import io.lakesmith.runtime.options.WaitOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "undo",
        description = "Returns every table and the progress to before the last run that changed something.")
final class UndoCommand extends PipelineCommand {
    @Mixin
    WaitOption wait;

    @Override
    protected int run(Workspace workspace, PrintWriter out) throws IOException {
        RunRecord record = Run.other(workspace, "undo", wait.limit(), run -> {
            Undo undo = Undo.lastRun(workspace.lake())
                    .orElseThrow(() -> LakesmithException.usage("There is no run to undo in "
                            + Storage.show(workspace.lake().root()) + "."));
            undo.tables()
                    .forEach(id -> run.table(
                            id,
                            List.of(),
                            table -> Outcome.built("back to before run " + undo.run(), List.of(), List.of())));
            if (!options.json()) {
                String tables = undo.tables().stream().map(TableId::toString).collect(Collectors.joining(", "));
                out.println("Undid run " + undo.run() + (tables.isEmpty() ? "" : " in " + tables)
                        + ". The next run takes in the raw root as it then is, so mend or remove a bad file first.");
            }
        });
        return Commands.finish(spec.commandLine(), record, options.json());
    }
}
