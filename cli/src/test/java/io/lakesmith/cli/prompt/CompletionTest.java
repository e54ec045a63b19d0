package io.lakesmith.cli.prompt;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.engine.Engine;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.WorkspaceAddress;
import io.lakesmith.runtime.sql.ReadableTables;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jline.reader.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {
    @TempDir
    Path folder;

    @Test
    void whatIsOfferedFollowsTheStatementAndTheLake() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("raw")).resolve("a.csv"), "city,count_of_sales\nx,1\n");
        Files.writeString(folder.resolve("raw/b.csv"), "colour,size\nx,1\n");
        load("web-shop", "visits: {files: b.csv}");
        load("p", "sales: {files: a.csv}, items: {files: b.csv}");
        Completion completion = new Completion(() -> new ReadableTables(workspace()));

        assertThat(offered(completion, "sel|")).contains("select", "quit");
        assertThat(offered(completion, "SELECT 1; SELECT * FROM |"))
                .containsExactly(
                        "bronze.sales", "bronze.items", "rejects", "check_failures", "`web-shop`.bronze.visits");
        assertThat(offered(completion, "SELECT col|")).containsExactly("colour");
        assertThat(offered(completion, "SELECT max(COU|) FROM bronze.sales"))
                .containsExactly("count_of_sales", "COUNT");
        assertThat(offered(completion, "SELECT col| FROM bronze.sales")).isEmpty();
        assertThat(offered(completion, "SELECT v.c| FROM bronze.sales s, `web-shop`.bronze.visits AS v"))
                .containsExactly("v.colour");
        assertThat(offered(completion, "SELECT * FROM bronze.sales\nWHERE sales.ci|"))
                .containsExactly("sales.city");
        assertThat(offered(completion, "SELECT rea| FROM rejects")).containsExactly("reason");
        assertThat(offered(completion, "SELECT 'ci|")).isEmpty();

        Files.writeString(Files.createDirectory(folder.resolve("gold")).resolve("fresh.sql"), "SELECT 1");
        assertThat(offered(completion, "DESCRIBE gold.|")).contains("gold.fresh");
        Files.writeString(folder.resolve("pipeline.yaml"), "name: [");
        assertThat(offered(completion, "SELECT ci|")).containsExactly("city");
    }

    private void load(String pipeline, String sources) throws IOException {
        Files.writeString(
                folder.resolve("pipeline.yaml"), "name: " + pipeline + "\nraw: raw\nsources: {" + sources + "}\n");
        assertThat(Engine.over(workspace(), Duration.ZERO).run().error()).isNull();
    }

    private Workspace workspace() throws IOException {
        return new WorkspaceAddress(folder.toString(), folder.resolve("lake").toString(), null, Map.of(), Map.of())
                .open(new PrintWriter(Writer.nullWriter()));
    }

    /** A bar stands for the cursor. */
    private static List<String> offered(Completion completion, String typed) {
        return completion.words(
                new TypedText().parse(typed.replace("|", ""), typed.indexOf('|'), Parser.ParseContext.COMPLETE));
    }
}
