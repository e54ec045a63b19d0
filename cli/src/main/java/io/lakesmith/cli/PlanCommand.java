package io.lakesmith.cli;

import io.lakesmith.base.Json;
import io.lakesmith.base.Words;
import io.lakesmith.cli.text.TextTable;
import io.lakesmith.lake.Layer;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.TablePlan;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.options.ScopeOptions;
import io.lakesmith.runtime.sql.Analysis;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "plan", description = "Shows what run would do and why, without writing.")
final class PlanCommand extends PipelineCommand {
    @Mixin
    ScopeOptions scopeOptions;

    private record Plan(String status, List<TablePlan> tables) {}

    @Override
    protected int run(Workspace workspace, PrintWriter out) throws IOException {
        Scope scope = scopeOptions.scope(workspace.pipeline(), List.of(Layer.values()));
        for (Stage stage : Stages.ALL) {
            stage.check(workspace, scope);
        }
        Analysis.ofChanged(workspace);
        List<TablePlan> plans = Stages.plan(Stages.ALL, workspace, scope);
        if (options.json()) {
            out.println(Json.text(new Plan("ok", plans)));
            return 0;
        }
        TextTable.printUncut(
                out,
                List.of("table", "action", "why"),
                plans.stream()
                        .map(plan -> List.of(
                                plan.id().toString(),
                                plan.action(),
                                plan.reason().replace('\n', ' ')
                                        + (plan.partitions().isEmpty()
                                                ? ""
                                                : " (" + Words.some(plan.partitions()) + ")")))
                        .toList());
        plans.forEach(plan -> plan.notes().forEach(note -> out.println(Failures.printable(plan.id() + ": " + note))));
        return 0;
    }
}
