package io.lakesmith.tests.prompt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.base.Json;
import io.lakesmith.cli.Main;
import io.lakesmith.runtime.options.Commands;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipedStatementsTest {
    private static final String YAML = "name: p\nraw: raw\nvars: {v: %d}\nsources: {t: {files: '*'}}\n";

    private final InputStream stdin = System.in;
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private Project project;

    @BeforeEach
    void writePipeline(@TempDir Path folder) {
        project = new Project(folder).yaml(YAML.formatted(1)).raw("a.csv", "n", "1", "2");
    }

    @AfterEach
    void restoreStdin() {
        System.setIn(stdin);
    }

    @Test
    void eachStatementIsAnsweredBeforeTheNextIsReadAndSeesTheLakeOfItsMoment() {
        project.run();
        int exit = converse(
                new BufferedWriter(out),
                List.of(
                        () -> "SELECT count(*) AS a FROM bronze.t;",
                        () -> {
                            assertThat(out).hasToString("a\n2\n");
                            project.raw("b.csv", "n", "3");
                            return "\nSELECT count(*) AS b FROM bronze.t;";
                        },
                        () -> {
                            assertThat(err.toString()).contains("warning: bronze.t", "stale");
                            project.gold("g", "SELECT count(*) AS c FROM bronze.t")
                                    .run("--wait", "0s");
                            return "\ntables\n-- new\nDESCRIBE gold.g; TABLE gold.g;";
                        },
                        () -> {
                            project.yaml("name: [");
                            return "\nSELECT 1;";
                        },
                        () -> {
                            project.yaml(YAML.formatted(7));
                            return "\nSELECT ${v} AS d";
                        }));

        assertThat(out.toString().lines())
                .containsExactly(
                        "a",
                        "2",
                        "b",
                        "2",
                        "table,rows",
                        "bronze.t,3",
                        "gold.g,1",
                        "rejects,",
                        "check_failures,",
                        "column,type",
                        "c,bigint",
                        "c",
                        "3",
                        "d",
                        "7");
        assertThat(err.toString()).contains("stdin line 6: pipeline.yaml");
        assertThat(exit).isEqualTo(2);
    }

    @Test
    void laterStatementsGoOnUnchangedAndTheFirstFailureGivesTheExitCode() {
        Lakesmith.Result result = piped("""
                SELECT 1 / (id - id) FROM range(1);
                SET spark.sql.ansi.enabled = false; USE default; CREATE TEMP VIEW v AS SELECT 1;
                SELECT 1,
                  nope;
                SELECT 'Köln';
                SELECT try_divide(1, 0) AS a, ';' AS b; SELECT cast('x' AS int);
                SELECT 'open; SELECT 2;
                """.getBytes(ISO_8859_1), "--format", "json");

        assertThat(result.out()).isEqualTo("[{\"a\":null,\"b\":\";\"}]\n");
        assertThat(result.err().lines().map(line -> line.substring(0, 26)))
                .containsExactly(
                        "stdin line 1: The SQL fail",
                        "stdin line 2: Only a query",
                        "stdin line 2: Only a query",
                        "stdin line 2: Only a query",
                        "stdin line 4: There is no ",
                        "stdin line 5: This stateme",
                        "stdin line 6: The SQL fail",
                        "stdin line 7: A quote open");
        assertThat(result.exit()).isEqualTo(3);
    }

    @Test
    void withJsonEachStatementGivesOneValueAndQuitEndsTheInput() {
        List<String> lines = piped("SELECT 1 AS a; SELECT nope;\nquit\nSELECT 2;".getBytes(UTF_8), "--json")
                .out()
                .lines()
                .toList();
        assertThat(lines).hasSize(2).startsWith("[{\"a\":1}]");
        assertThat(Json.parse(lines.get(1)).path("exit_code").asInt()).isEqualTo(2);
    }

    @Test
    void inputWithoutAStatementPrintsNothing() {
        for (String input : List.of("", "\uFEFF", " ;\r\n-- a\r\n/* b; */")) {
            assertThat(piped(input.getBytes(UTF_8))).isEqualTo(new Lakesmith.Result(0, "", ""));
        }
    }

    @Test
    void aClosedStdoutEndsTheQueryAndTheRest() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        int exit = converse(closed, List.of(() -> "SELECT id FROM range(0, 100000000, 1, 2000); SELECT nope;"));
        assertThat(err.toString()).contains("stdout is closed").doesNotContain("nope");
        assertThat(exit).isEqualTo(1);
    }

    private Lakesmith.Result piped(byte[] input, Object... options) {
        System.setIn(new ByteArrayInputStream(input));
        return project.call("sql", options);
    }

    /** Each turn is taken only when the command has read all before it, and asks for more. */
    private int converse(Writer results, List<Supplier<String>> turns) {
        Iterator<Supplier<String>> next = turns.iterator();
        System.setIn(new InputStream() {
            @Override
            public int read() {
                throw new UnsupportedOperationException();
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                return next.hasNext()
                        ? new ByteArrayInputStream(next.next().get().getBytes(UTF_8)).read(into, offset, length)
                        : -1;
            }
        });
        String[] arguments = {"sql", project.folder().toString(), "--lake=" + project.lake(), "--format=csv"};
        return Commands.execute(new Main(), arguments, new PrintWriter(results), new PrintWriter(err));
    }
}
