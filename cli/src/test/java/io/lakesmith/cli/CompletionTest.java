package io.lakesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

/** Types into real shells, tabs included, and looks at the words that the command then gets. */
class CompletionTest {
    private static final String ODD = "odd $(touch gotcha) 'name'";
    private static final String RECORDER = "lakesmith() { local IFS='|'; printf '%s\\n' \"$*\" >>\"$RECORD\"; }";
    private static final Map<String, String> LINES = new LinkedHashMap<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeScriptAndPipelines() throws IOException {
        write("functions/_lakesmith", VerbResult.of(new Main(), "completion").out());
        write("my shop/pipeline.yaml", """
                name: shop
                description: |
                  notes: none
                sources:
                  orders: {files: "{date}/*.csv"}   # old: gone
                  "customers":
                    files: c.csv
                silver:
                  orders:
                    history: true
                    columns:
                      id: long
                  # retired:
                  members: {history: false, columns: {id: long}}
                gold:
                  age:
                    model: {from: gold.daily}
                """);
        write("my shop/gold/daily.sql", "");
        write("my shop/gold/$(touch gotcha).sql", "");
        write("flow/pipeline.yaml", """
                sources: {a: {files: "{date}/}"},
                  b: {files: [x, y]}}
                silver: {t: {columns: {n: int}, history: {track: [n]}}}
                """);
        write(ODD + "/pipeline.yaml", "silver:\r\n  strange:\r\n    columns: {n: int}\r\n");
        write("gold/x", "");
        write("march sales.csv", "");

        LINES.put("vali\t", "validate");
        LINES.put("warm\t", "warm-up");
        LINES.put("help forg\t", "help|forget");
        LINES.put("run my\t --sta\tg\t", "run|my shop/|--stage|gold");
        LINES.put(
                "run --lake s3a://x --var a=b --json flow --table=silver.t_\t",
                "run|--lake|s3a://x|--var|a=b|--json|flow|--table=silver.t_history");
        LINES.put(
                "run 'my shop' --table silver.m\t --table +gold.d\t",
                "run|my shop|--table|silver.members|--table|+gold.daily");
        LINES.put(
                "run my\\ shop/pipeline.yaml --table orders,cu\t",
                "run|my shop/pipeline.yaml|--table|orders,customers");
        LINES.put("export ~/flow bronze.b\t--format x\t", "export|" + folder + "/flow|bronze.b|--format|xlsx");
        LINES.put("lineage od\t s\t", "lineage|" + ODD + "/|silver.strange");
        LINES.put("peek mar\t--input-format parq\t--no-h\t", "peek|march sales.csv|--input-format|parquet|--no-header");
        LINES.put(
                "peek x --pipeline flow --table silver.t_\t--format c\t",
                "peek|x|--pipeline|flow|--table|silver.t_history|--format|csv");
    }

    private static void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private static String keys() {
        return LINES.keySet().stream().map(line -> "lakesmith " + line + "\n").collect(Collectors.joining());
    }

    /** Returns the lines that the shell recorded. */
    private static List<String> run(String input, String... command) throws IOException, InterruptedException {
        Path record = Files.createTempFile(folder, "record", "");
        Path screen = Files.createTempFile(folder, "screen", "");
        // An interactive shell must not reach for the terminal of whoever runs the tests.
        List<String> words =
                new ArrayList<>(Files.exists(Path.of("/usr/bin/setsid")) ? List.of("setsid", "-w") : List.of());
        words.addAll(List.of(command));
        ProcessBuilder builder = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectInput(Files.writeString(Files.createTempFile(folder, "keys", ""), input)
                        .toFile())
                .redirectErrorStream(true)
                .redirectOutput(screen.toFile());
        builder.environment().keySet().removeAll(List.of("ZDOTDIR", "EDITOR", "VISUAL"));
        builder.environment()
                .putAll(Map.of(
                        "HOME",
                        folder.toString(),
                        "RECORD",
                        record.toString(),
                        "INPUTRC",
                        "/dev/null",
                        "TERM",
                        "vt100"));
        Process shell = builder.start();
        try {
            assertThat(shell.waitFor(2, TimeUnit.MINUTES))
                    .as(Files.readString(screen))
                    .isTrue();
        } finally {
            shell.destroyForcibly();
        }
        assertThat(Files.readString(screen)).doesNotContain("not found", "error");
        assertThat(folder.resolve("gotcha")).doesNotExist();
        return Files.readAllLines(record);
    }

    /** Bash 3.2 has no compopt. */
    @ParameterizedTest
    @ValueSource(strings = {"set -u", "compopt() { return 127; }"})
    void bashCompletesVerbsOptionsValuesPathsAndTables(String setting) throws Exception {
        String input = setting + "\n. functions/_lakesmith\n" + RECORDER + "\n" + keys();

        assertThat(run(input, "bash", "--norc", "-i")).containsExactlyElementsOf(LINES.values());
    }

    @ParameterizedTest
    @ValueSource(strings = {"compinit -uD; . ./functions/_lakesmith", "fpath=(~/functions $fpath); compinit -uD"})
    void zshDoesTheSame(String setting) throws Exception {
        assumeTrue(Stream.of("/bin/zsh", "/usr/bin/zsh").map(Path::of).anyMatch(Files::exists), "zsh is not installed");
        write(".zshrc", "autoload -Uz compinit\n" + setting + "\n" + RECORDER + "\nPS1='ready> '\n");
        // Its line editor needs a terminal.
        String driver = """
                zmodload zsh/zpty && zpty shell zsh -d -i || exit 1
                while IFS= read -r line; do
                  zpty -r shell screen '*ready> *'
                  zpty -w shell $line
                  until (($(wc -l <$RECORD) > sent)); do zpty -rt shell screen; sleep 0.02; done
                  ((++sent))
                done
                zpty -d shell
                """;

        // Zsh takes back a folder's slash when a space follows.
        assertThat(run(keys(), "zsh", "-fc", driver))
                .containsExactlyElementsOf(LINES.values().stream()
                        .map(line -> line.replace("/|", "|"))
                        .toList());
    }

    @Test
    void everyVerbOptionAndTableIsOffered() throws Exception {
        Map<String, CommandLine> verbs = new CommandLine(new Main()).getSubcommands();
        List<String> lines =
                new ArrayList<>(List.of("", "run 'my shop' --table ", "run flow --table ", "run absent --table "));
        verbs.keySet().forEach(verb -> lines.add(verb + " --"));
        String script = """
                . functions/_lakesmith
                while IFS= read -r line; do
                  COMP_LINE="lakesmith $line"
                  COMP_POINT=${#COMP_LINE}
                  _lakesmith_bash
                  echo "${COMPREPLY[*]}" >>"$RECORD"
                done
                """;

        List<List<String>> offers = run(String.join("\n", lines) + "\n", "bash", "-c", script).stream()
                .map(line -> line.isEmpty() ? List.<String>of() : List.of(line.split(" ", -1)))
                .toList();

        assertThat(offers.get(0)).containsAll(verbs.keySet());
        assertThat(offers.get(1))
                .containsExactlyInAnyOrder(
                        "bronze.orders",
                        "bronze.customers",
                        "silver.orders",
                        "silver.orders_history",
                        "silver.members",
                        "gold.age",
                        "gold.age_metrics",
                        "gold.daily");
        assertThat(offers.get(2)).containsExactlyInAnyOrder("bronze.a", "bronze.b", "silver.t", "silver.t_history");
        assertThat(offers.get(3)).isEmpty();
        verbs.forEach((verb, command) -> assertThat(offers.get(lines.indexOf(verb + " --")))
                .containsAll(command.getCommandSpec().options().stream()
                        .filter(option -> !option.hidden())
                        .map(CommandLine.Model.OptionSpec::longestName)
                        .toList()));
    }
}
