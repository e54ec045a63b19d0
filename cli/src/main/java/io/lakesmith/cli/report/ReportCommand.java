package io.lakesmith.cli.report;

import io.lakesmith.base.Json;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.cli.PipelineCommand;
import io.lakesmith.cli.TableStatus;
import io.lakesmith.cli.export.OutputFile;
import io.lakesmith.cli.report.page.Page;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.GoldGraph;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description = "Writes one self-contained HTML page: answers, row balance, rejects, column profiles and runs.")
public final class ReportCommand extends PipelineCommand {
    private static final int MOST_ROWS = 10_000;

    @Option(names = "--out", paramLabel = "FILE", description = "A path, s3a:// or hdfs://. Default: report.html.")
    String file = "report.html";

    @Option(names = "--rows", paramLabel = "N", description = "Rows shown of each gold table. Default: 100.")
    int rows = 100;

    private record Result(String status, String file) {}

    @Override
    protected int run(Workspace workspace, PrintWriter out) throws IOException {
        if (rows < 1 || rows > MOST_ROWS) {
            throw LakesmithException.usage(
                    "--rows takes 1 to " + Words.number(MOST_ROWS) + ". For whole tables, use lakesmith export.");
        }
        OutputFile target = OutputFile.beside(workspace, file);
        if (workspace.lake().tables().isEmpty() && workspace.lake().history().lastNumber() == 0) {
            throw LakesmithException.usage(
                    "There has been no run of " + workspace.pipeline().name() + " into "
                            + Storage.show(workspace.lake().root())
                            + ", so there is nothing to report. Start with lakesmith run, or name another --lake.");
        }
        target.write(workspace.step("report", () -> page(workspace)).html());
        out.println(options.json() ? Json.text(new Result("ok", target.toString())) : "Wrote " + target);
        return 0;
    }

    private Page page(Workspace workspace) throws IOException {
        Overview overview = new Overview(
                TableStatus.of(workspace), workspace.lake().history().latest(RecentRuns.SHOWN, RunRecord.class));
        GoldGraph gold = new GoldGraph(workspace);
        return new Page(
                        workspace.pipeline().name(),
                        overview.html(workspace.pipeline().description(), Instant.now()))
                .section(
                        "Answers",
                        overview.in(Layer.GOLD).stream()
                                .map(table -> new Answer(gold.table(table.name()), table).card(workspace, rows))
                                .toList())
                .section("Flow", List.of(new Flow(workspace, gold, overview.tables()).card()))
                .section("Rejects", RejectReasons.cards(workspace, overview.rejected()))
                .section(
                        "Columns",
                        overview.in(Layer.SILVER).stream()
                                .map(table -> Profile.card(workspace, table))
                                .toList())
                .section("Runs", RecentRuns.cards(overview.runs()));
    }
}
