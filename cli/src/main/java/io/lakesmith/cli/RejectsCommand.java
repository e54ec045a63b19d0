package io.lakesmith.cli;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.cli.text.ResultFormat;
import io.lakesmith.cli.text.TerminalText;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.TableNames;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.LakeViews;
import java.io.PrintWriter;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "rejects", description = "Shows rejected records by reason, with file and line.")
final class RejectsCommand extends PipelineCommand {
    private static final int RECORD_WIDTH = 160;

    @Option(names = "--table", paramLabel = "TABLE", description = "Only the rejects of this table.")
    @Nullable
    String table;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "Records shown for each reason in the table format. Default: 5.")
    int limit = 5;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table (the default), or csv or json for every record.")
    ResultFormat format = ResultFormat.TABLE;

    @Override
    protected int run(Workspace workspace, PrintWriter out) {
        List<TableId> all = LakeViews.quarantined(workspace.pipeline());
        List<TableId> tables = table == null ? all : TableNames.matching(table, all);
        if (all.stream().allMatch(id -> workspace.lake().table(id).content().isEmpty())) {
            throw LakesmithException.usage(
                    "The lake at " + Storage.show(workspace.lake().root()) + " holds nothing of "
                            + workspace.pipeline().name() + " yet. Start with lakesmith run, or name another --lake.");
        }
        ResultFormat chosen = options.json() ? ResultFormat.JSON : format;
        if (chosen == ResultFormat.TABLE
                && tables.stream()
                        .flatMap(id -> workspace.lake().table(id).state().stream())
                        .allMatch(state -> state.rejectFiles().isEmpty())) {
            out.println("No record is rejected.");
            return 0;
        }
        Dataset<Row> rejects = new LakeViews(workspace)
                .rejects()
                .filter(functions
                        .col("table_name")
                        .isInCollection(tables.stream().map(TableId::toString).toList()));
        if (chosen == ResultFormat.TABLE) {
            printByReason(rejects, out);
        } else {
            chosen.print(rejects.orderBy("table_name", "file", "line"), out);
        }
        return 0;
    }

    private void printByReason(Dataset<Row> rejects, PrintWriter out) {
        WindowSpec reason = Window.partitionBy("table_name", "reason");
        List<Row> examples = rejects.withColumn("count", functions.count("*").over(reason))
                .withColumn("rank", functions.row_number().over(reason.orderBy("file", "line")))
                .filter(functions.col("rank").leq(Math.max(1, limit)))
                .orderBy(
                        functions.desc("count"),
                        functions.col("table_name"),
                        functions.col("reason"),
                        functions.col("rank"))
                .collectAsList();
        for (Row row : examples) {
            long count = row.getLong(row.fieldIndex("count"));
            int rank = row.getInt(row.fieldIndex("rank"));
            if (rank == 1) {
                out.println(TerminalText.visible(
                        row.getAs("table_name") + ", " + Words.count(count, "record") + ": " + row.getAs("reason")));
            }
            out.println(TerminalText.visible("  " + row.getAs("file") + " line " + row.getAs("line") + ": ")
                    + TerminalText.cut(TerminalText.visible(row.getAs("record")), RECORD_WIDTH));
            if (rank == limit && count > limit) {
                out.println("  and " + Words.number(count - limit) + " more; --format csv prints all");
            }
        }
    }
}
