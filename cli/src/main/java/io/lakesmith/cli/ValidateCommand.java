package io.lakesmith.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lakesmith.base.Json;
import io.lakesmith.base.Words;
import io.lakesmith.engine.Validation;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.WorkspaceAddress;
import io.lakesmith.runtime.options.PipelineOptions;
import io.lakesmith.spec.DefinitionException;
import io.lakesmith.spec.Draft;
import io.lakesmith.spec.Pipeline;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "validate",
        description = "Checks pipeline.yaml and analyses all SQL, without data. Gives all mistakes at once.")
final class ValidateCommand implements Callable<Integer> {
    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec;

    @Mixin
    PipelineOptions options;

    private record Entry(String file, int line, String message) {}

    @Override
    public Integer call() throws IOException {
        WorkspaceAddress address = options.address();
        Draft draft = address.files().draft(address.vars());
        try {
            Workspace workspace = (draft.settingsSound() ? address : withoutLake(address))
                    .open(draft.pipeline(), spec.commandLine().getErr());
            return accept(workspace, Validation.of(workspace, draft));
        } catch (IOException | RuntimeException failure) {
            if (draft.mistakes().isEmpty()) {
                throw failure;
            }
            if (!(failure instanceof DefinitionException)) {
                spec.commandLine()
                        .getErr()
                        .println("warning: not all SQL could be checked. "
                                + Failures.messageOf(Failures.explain(failure)));
            }
            return refuse(draft.mistakes().known(), draft.doubts().unchecked());
        }
    }

    /** A wrong Spark setting may be the one that says where the lake's storage is. */
    private static WorkspaceAddress withoutLake(WorkspaceAddress address) {
        String absent = Path.of(System.getProperty("java.io.tmpdir"), "lakesmith-" + UUID.randomUUID())
                .toString();
        return new WorkspaceAddress(address.folder(), absent, absent, address.vars(), address.spark());
    }

    private int refuse(DefinitionException wrong, List<String> unchecked) {
        RunRecord record = RunRecord.failed(spec.name(), wrong);
        PrintWriter out = spec.commandLine().getOut();
        spec.commandLine().getErr().println(record.error());
        spec.commandLine().getErr().flush();
        if (options.json()) {
            List<Entry> entries = wrong.mistakes().stream()
                    .map(mistake -> new Entry(
                            mistake.location().file(),
                            mistake.location().line(),
                            Failures.printable(mistake.message())))
                    .toList();
            out.println(Json.text(((ObjectNode) Json.tree(record))
                    .<ObjectNode>set("mistakes", Json.tree(entries))
                    .set("unchecked", Json.tree(unchecked))));
        } else if (!unchecked.isEmpty()) {
            out.println(
                    Failures.printable("Could not be checked until that is mended: " + String.join(", ", unchecked)));
        }
        return record.exitCode();
    }

    private int accept(Workspace workspace, Validation found) {
        PrintWriter out = spec.commandLine().getOut();
        found.warnings().forEach(warning -> workspace.progress().say("warning: " + warning));
        List<String> deferred =
                found.onlyParsed().stream().map(TableId::toString).toList();
        if (options.json()) {
            Map<String, String> tables = new LinkedHashMap<>();
            found.columns().forEach((id, schema) -> tables.put(id.toString(), schema.toDDL()));
            out.println(Json.text(Json.object()
                    .put("status", "ok")
                    .<ObjectNode>set("columns", Json.tree(tables))
                    .<ObjectNode>set("only_parsed", Json.tree(deferred))
                    .set("mistakes", Json.tree(List.of()))));
            return 0;
        }
        Pipeline pipeline = workspace.pipeline();
        out.println(pipeline.name() + " is valid: "
                + Words.count(pipeline.sources().size(), "source") + ", "
                + Words.count(
                        PipelineTables.all(pipeline).stream()
                                .filter(id -> id.layer() == Layer.SILVER)
                                .count(),
                        "silver table")
                + ", "
                + Words.count(PipelineTables.gold(pipeline).size(), "gold table") + ".");
        if (!deferred.isEmpty()) {
            out.println("Only parsed, because they rest on bronze columns that the files decide, or on tables that"
                    + " other pipelines have yet to build: "
                    + String.join(", ", deferred));
        }
        return 0;
    }
}
