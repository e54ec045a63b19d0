package io.lakesmith.cli.watch;

import io.lakesmith.bronze.BronzeStage;
import io.lakesmith.gold.GoldStage;
import io.lakesmith.runtime.Run;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.WorkspaceAddress;
import io.lakesmith.silver.SilverStage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.FileUtil;
import org.slf4j.LoggerFactory;

/**
 * Starts Spark and loads two files into a lake in the temporary folder. A watcher whose first run had nothing to do would
 * otherwise be as slow for the first change as a new command.
 */
final class WarmUp {
    private static final String PIPELINE = """
            name: warm_up
            raw: raw
            sources: {sales: {files: "*"}}
            silver:
              sales:
                columns: {id: string, day: date, city: {type: string, case: upper}, price: "decimal(12,2)"}
                key: [id]
                partition: {date: day, by: month}
                order_by: [day]
            gold:
              days: {partition: {date: day, by: month}, checks: {some: n > 0}}
            """;

    private static final Map<String, String> QUERIES = Map.of(
            "days", "SELECT day, count(*) AS n, sum(price) AS total FROM silver.sales GROUP BY day",
            "cities", """
                    SELECT city, row_number() OVER (ORDER BY count(DISTINCT day) DESC, city) AS place
                    FROM silver.sales WHERE city IS NOT NULL GROUP BY city ORDER BY place LIMIT 5
                    """);

    private WarmUp() {}

    /**
     * Returns whether it worked. Nothing rests on that.
     *
     * @param watched its settings are those that Spark starts with
     */
    static boolean beside(Workspace watched) {
        try {
            watched.over(watched.lake()).spark();
            Path folder = Files.createTempDirectory("lakesmith-warm-up");
            try {
                return loadInto(folder);
            } finally {
                FileUtil.fullyDelete(folder.toFile());
            }
        } catch (Exception e) {
            LoggerFactory.getLogger(WarmUp.class).warn("The watcher could not be warmed up", e);
            return false;
        }
    }

    private static boolean loadInto(Path folder) throws IOException {
        Files.writeString(folder.resolve("pipeline.yaml"), PIPELINE);
        Path gold = Files.createDirectory(folder.resolve("gold"));
        for (Map.Entry<String, String> query : QUERIES.entrySet()) {
            Files.writeString(gold.resolve(query.getKey() + ".sql"), query.getValue());
        }
        Path raw = Files.createDirectory(folder.resolve("raw"));
        WorkspaceAddress address =
                new WorkspaceAddress(folder.toString(), folder.resolve("lake").toString(), null, Map.of(), Map.of());
        for (int day = 1; day <= 2; day++) {
            Files.writeString(
                    raw.resolve(day + ".csv"), "id,day,city,price\n" + day + ",2024-01-0" + day + ",a,1.50\n");
            Workspace opened = address.open(new PrintWriter(Writer.nullWriter()));
            Workspace workspace = opened.over(opened.lake());
            RunRecord record = Run.stages(
                    workspace,
                    Scope.everything(workspace.pipeline()),
                    "run",
                    Duration.ZERO,
                    List.of(new BronzeStage(), new SilverStage(), new GoldStage()));
            if (record.exitCode() != 0) {
                return false;
            }
        }
        return true;
    }
}
