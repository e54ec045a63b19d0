package io.lakesmith.cli;

import io.lakesmith.cli.prompt.Prompt;
import io.lakesmith.cli.text.ResultFormat;
import io.lakesmith.engine.Effort;
import io.lakesmith.engine.QueryResult;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.ReadableTables;
import io.lakesmith.spark.sql.SmallQuery;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "sql",
        description = "Runs a read-only query over bronze.x, silver.x, gold.x, rejects and PIPELINE.LAYER.x.")
final class SqlCommand extends PipelineCommand {
    /** The optimising compiler slows each of a prompt's small queries down, so it takes more rows to repay than for one query. */
    private static final long LARGE_FOR_PROMPT = 20_000_000;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "QUERY",
            description = "A SELECT, or DESCRIBE and a table. Without it, statements are read from a prompt or a pipe.")
    @Nullable
    String query;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), csv or json.")
    ResultFormat format = ResultFormat.TABLE;

    @Override
    protected boolean isLarge(Effort effort) {
        return query != null && effort.isLargeForQuery(query);
    }

    @Override
    protected int run(Workspace workspace, PrintWriter out) throws IOException {
        ResultFormat chosen = options.json() ? ResultFormat.JSON : format;
        if (query == null) {
            return new Prompt(options, chosen, spec.commandLine())
                    .run(workspace.pipeline().name(), () -> FullSpeed.takeOverIf(() -> hasLargeTable(workspace), spec));
        }
        QueryResult result = engine(workspace).query(query);
        result.warnings().forEach(workspace.progress()::say);
        chosen.print(SmallQuery.fitted(result.rows()), out);
        return 0;
    }

    private static boolean hasLargeTable(Workspace workspace) {
        ReadableTables tables = new ReadableTables(workspace);
        return PipelineTables.all(workspace.pipeline()).stream()
                .anyMatch(id -> tables.rows(Relation.of(id)).orElse(0L) > LARGE_FOR_PROMPT);
    }
}
