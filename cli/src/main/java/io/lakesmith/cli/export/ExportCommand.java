package io.lakesmith.cli.export;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Json;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.cli.DriverOption;
import io.lakesmith.cli.PipelineCommand;
import io.lakesmith.engine.Effort;
import io.lakesmith.engine.Engine;
import io.lakesmith.engine.export.AllExports;
import io.lakesmith.engine.export.ExportRequest;
import io.lakesmith.engine.export.Exported;
import io.lakesmith.engine.export.Exports;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.options.WaitOption;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description =
                "Performs the pipeline's exports, to databases and files, or writes a table or a query to one file.")
public final class ExportCommand extends PipelineCommand {

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TABLE",
            description = "Such as silver.orders, or rejects. A bare name means the last layer that has it.")
    @Nullable
    String table;

    @Option(names = "--query", paramLabel = "SQL", description = "A SELECT to export in place of a table.")
    @Nullable
    String query;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "For a TABLE or --query: a path, s3a:// or hdfs://. It is replaced only when the export is complete.")
    @Nullable
    String file;

    @Option(names = "--no-lineage", description = "Leaves out the columns _file and _line.")
    boolean noLineage;

    @Mixin
    FormatOptions formats;

    @Option(names = "--force", description = "For the pipeline's exports: writes unchanged tables too.")
    boolean force;

    @Mixin
    DriverOption drivers;

    @Mixin
    WaitOption wait;

    private record Result(String status, String file, String format, long rows, List<String> notes) {}

    private boolean performsExports() {
        return table == null && query == null && file == null;
    }

    @Override
    protected boolean isLarge(Effort effort) throws IOException {
        return performsExports()
                ? new AllExports(effort.workspace(), force, drivers.folder()).isLarge()
                : super.isLarge(effort);
    }

    @Override
    protected int run(Workspace workspace, PrintWriter out) throws IOException {
        return performsExports() ? performExports(workspace, out) : writeFile(workspace, out);
    }

    private int performExports(Workspace workspace, PrintWriter out) throws IOException {
        if (noLineage || formats.anyGiven()) {
            throw LakesmithException.usage("--format, --delimiter, --bom, --verbatim and --no-lineage go with --out."
                    + " An entry under exports has the keys format, delimiter, bom, verbatim and lineage.");
        }
        Exports done = Engine.over(workspace, wait.limit()).exportAll(force, drivers.folder());
        done.notes().forEach(workspace.progress()::say);
        if (options.json()) {
            out.println(new ExportsSummary(done).json());
        } else {
            new ExportsSummary(done).print(out);
        }
        out.flush();
        String error = done.error();
        if (error != null) {
            workspace.progress().say(error);
        }
        return done.exitCode().number();
    }

    private int writeFile(Workspace workspace, PrintWriter out) {
        if ((table == null) == (query == null)) {
            throw LakesmithException.usage("Name a TABLE or give --query, one of the two.");
        }
        if (file == null) {
            throw LakesmithException.usage("Give --out the file to write. With no TABLE, no --query and no --out,"
                    + " export performs the exports of pipeline.yaml.");
        }
        if (force || drivers.folder() != null) {
            throw LakesmithException.usage(
                    "--force and --drivers are for the exports of pipeline.yaml. Leave them out with --out.");
        }
        ExportRequest request =
                table != null ? ExportRequest.table(table, file) : ExportRequest.query(requireNonNull(query), file);
        Exported done = engine(workspace).export(formats.appliedTo(request).lineage(!noLineage));
        done.notes().forEach(workspace.progress()::say);
        out.println(
                options.json()
                        ? Json.text(new Result("ok", done.file(), done.format().toString(), done.rows(), done.notes()))
                        : "Wrote " + Words.count(done.rows(), "row") + (table == null ? "" : " of " + done.source())
                                + " to " + done.file());
        return 0;
    }
}
