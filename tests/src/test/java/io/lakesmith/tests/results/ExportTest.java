package io.lakesmith.tests.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import io.lakesmith.tests.storage.Hdfs;
import io.lakesmith.tests.storage.Place;
import io.lakesmith.tests.storage.S3Proxy;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
    /** Its failure comes in the second partition, when rows of the first are already written. */
    private static final String FAILS_HALFWAY = "SELECT id, 1 / (id - 30000) AS share FROM range(0, 40000, 1, 2)";

    @TempDir
    static Path home;

    @TempDir
    Path folder;

    private static Project project;

    @BeforeAll
    static void buildLake() {
        project = new Project(home)
                .yaml("""
                name: shop
                raw: raw
                sources: {orders: {files: "*.csv"}}
                silver:
                  orders:
                    columns: {id: long, day: date, note: string, amount: "decimal(9,2)"}
                    partition: {date: day, by: month}
                gold:
                  largest: {partition: {date: day, by: month}}
                """)
                .raw(
                        "a.csv",
                        "id,day,note,amount",
                        "9007199254740993,2024-03-05,\"6\"\" pipe,\nsteel\",-12.50",
                        "2,2024-01-05,=1+1,30",
                        "x,2024-01-05,bad,1")
                .raw("b.csv", "id,day,note,amount", "1,2024-02-05,Zoë;,")
                .gold("largest", "SELECT day, amount FROM silver.orders ORDER BY amount DESC NULLS FIRST")
                .gold("hidden", "SELECT id FROM range(5) ORDER BY id * 2 % 5")
                .gold("later", "SELECT 1 AS one");
        project.run("--table", "bronze.orders", "--table", "silver.orders", "--table", "largest", "--table", "hidden");
    }

    @Test
    void aTableThatLagsBehindItsDefinitionIsExportedWithAWarning() {
        Project redefined = new Project(folder.resolve("pipeline"), project.lake())
                .yaml("name: shop\nsources: {orders: {files: '*.csv'}}\n")
                .gold("hidden", "SELECT id FROM range(6)");
        Path file = folder.resolve("hidden.csv");

        assertThat(project.call("export", "hidden", "--out", file, "--json")
                        .ok()
                        .json()
                        .path("notes"))
                .isEmpty();
        JsonNode result =
                redefined.call("export", "hidden", "--out", file, "--json").ok().json();

        assertThat(result.path("rows").asInt()).isEqualTo(5);
        assertThat(result.at("/notes/0").asText()).isEqualTo("warning: gold.hidden is stale: its definition changed");
    }

    private Path export(String name, Object... arguments) {
        tryExport(name, arguments).ok();
        return folder.resolve(name);
    }

    private Lakesmith.Result tryExport(String name, Object... arguments) {
        return project.call(
                "export",
                Stream.concat(Stream.of(arguments), Stream.of("--out", folder.resolve(name)))
                        .toArray());
    }

    private static List<List<String>> parsed(String csv) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.setLineSeparatorDetectionEnabled(true);
        settings.trimValues(false);
        return new CsvParser(settings)
                .parseAll(new StringReader(csv)).stream().map(Arrays::asList).toList();
    }

    private static List<List<String>> readBack(Path file) {
        return parsed(
                Lakesmith.run("peek", file, "--format", "csv", "--all").ok().out());
    }

    @Test
    void csvFollowsTheRawFilesAndGuardsFormulasButNotNegativeNumbers() throws IOException {
        Lakesmith.Result result = tryExport("orders.csv", "orders", "--json").ok();

        assertThat(Files.readString(folder.resolve("orders.csv"))).isEqualTo("""
                id,day,note,amount,_file,_line\r
                9007199254740993,2024-03-05,"6"" pipe,
                steel",-12.50,a.csv,2\r
                2,2024-01-05,'=1+1,30.00,a.csv,4\r
                1,2024-02-05,Zoë;,,b.csv,2\r
                """);
        assertThat(result.json().path("rows").asInt()).isEqualTo(3);
        assertThat(result.err()).contains("1 cell", "--verbatim");
    }

    @Test
    void flagsShapeTheCsv() throws IOException {
        assertThat(Files.readString(export(
                        "orders.txt",
                        "bronze.orders",
                        "--format",
                        "csv",
                        "--delimiter",
                        ";",
                        "--verbatim",
                        "--no-lineage",
                        "--bom")))
                .startsWith("\uFEFFid;day;note;amount\r\n")
                .contains(";=1+1;30\r\n", ";\"Zoë;\";\r\n");
        assertThat(Files.readString(export("none.tsv", "--query", "SELECT 1 AS `=a`, 2 AS b WHERE false")))
                .isEqualTo("'=a\tb\r\n");
    }

    @Test
    void goldKeepsItsQuerysOrderAcrossPartitionsAndByKeysThatItLacks() throws IOException {
        assertThat(Files.readAllLines(export("largest.csv", "largest")))
                .containsExactly("day,amount", "2024-02-05,", "2024-01-05,30.00", "2024-03-05,-12.50");
        assertThat(Files.readAllLines(export("hidden.csv", "hidden"))).containsExactly("id", "0", "3", "1", "4", "2");
    }

    @Test
    void jsonLinesKeepTypesNullsAndNesting() throws IOException {
        assertThat(Files.readAllLines(export(
                        "rows.jsonl",
                        "--query",
                        "SELECT id, day, amount, array(note) AS notes FROM silver.orders WHERE id <> 2 ORDER BY id")))
                .containsExactly(
                        "{\"id\":1,\"day\":\"2024-02-05\",\"amount\":null,\"notes\":[\"Zoë;\"]}",
                        "{\"id\":9007199254740993,\"day\":\"2024-03-05\",\"amount\":-12.50,\"notes\":[\"6\\\" pipe,\\nsteel\"]}");
        assertThat(Files.readAllLines(export("rejects.jsonl", "rejects")))
                .singleElement()
                .asString()
                .contains("\"file\":\"a.csv\",\"line\":5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-1.50 AS amount, date'0001-01-01' AS day, count(*), 'é' AS note",
                "array(1, 2) AS list, 1.5e0 AS share, timestamp'1500-01-01 10:00:00' AS at"
            })
    void sparkReadsParquetBackWithItsTypes(String columns) {
        Path file = export("rows.parquet", "--query", "SELECT " + columns);
        Dataset<Row> read = SparkSession.active().read().parquet(file.toString());
        Dataset<Row> expected = SparkSession.active().sql("SELECT " + columns);

        assertThat(read.schema().simpleString()).isEqualTo(expected.schema().simpleString());
        assertThat(read.collectAsList()).isEqualTo(expected.collectAsList());
    }

    @Test
    void xlsxHoldsRealNumbersAndDatesAndExactText() throws IOException {
        Path file = export(
                "orders.xlsx",
                "--query",
                "SELECT id, day, note, amount, ' _x0041_' || char(1) AS odd FROM silver.orders ORDER BY day");

        assertThat(readBack(file))
                .map(row -> row.subList(0, 3))
                .containsExactly(
                        List.of("id", "day", "note"),
                        List.of("2", "2024-01-05", "=1+1"),
                        List.of("1", "2024-02-05", "Zoë;"),
                        List.of("9007199254740993", "2024-03-05", "6\" pipe,\nsteel"));
        assertThat(readBack(file).get(1)).endsWith(" _x0041_\u0001");
        try (ZipFile workbook = new ZipFile(file.toFile())) {
            assertThat(new String(
                            workbook.getInputStream(workbook.getEntry("xl/worksheets/sheet1.xml"))
                                    .readAllBytes(),
                            UTF_8))
                    .contains("<v>45296.0</v>", "<v>-12.50</v>", "<t>9007199254740993</t>", "<t>=1+1</t>")
                    .doesNotContain("<f>");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "out.xlsx    | SELECT id FROM range(1048576)     | holds 1,048,575 rows of data, and this export has 1,048,576",
                "out.xlsx    | SELECT repeat('a', 32768) AS note | 32,767 characters, and note has 32,768 in row 1",
                "out.jsonl   | SELECT 1 AS a, 2 AS a             | Two columns are named a",
                "out.parquet | SELECT null AS gap                | gap has type void",
                "out.xls     | SELECT 1                          | does not tell the format",
                "out.csv     | DROP TABLE silver.orders          | read-only",
                "out.csv     | " + FAILS_HALFWAY + "             | Division by zero"
            })
    void aFailedExportSaysWhyAndLeavesTheOlderFile(String name, String query, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "older");

        Lakesmith.Result result = tryExport(name, "--query", query);

        assertThat(result.exit()).isIn(2, 3);
        assertThat(result.err()).contains(cause);
        assertThat(file).hasContent("older");
        assertThat(folder.toFile().list()).containsExactly(name);
    }

    @Test
    void mistakesInTheCommandAreNamed() {
        assertThat(tryExport("out.csv").err()).contains("TABLE or give --query");
        assertThat(tryExport("out.csv", "ordres").err()).contains("Did you mean orders?");
        assertThat(tryExport("out.csv", "later").err()).contains("Build it with lakesmith run");
        assertThat(tryExport("out.csv", "orders", "--delimiter", "::").err()).contains("one character");
        assertThat(tryExport("out.xlsx", "orders", "--delimiter", ";").err()).contains("are for CSV");
        assertThat(project.call("export", "orders", "--out", project.rawFile("a.csv"))
                        .err())
                .contains("raw files");
        assertThat(project.call("export", "orders", "--out", project.lake().resolve("silver/shop/orders/a.parquet"))
                        .err())
                .contains("the lake's own files");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"s3", "hdfs"})
    void aRemoteFileIsReplacedOnlyWhenTheNewOneIsComplete(String kind) throws Exception {
        Place place = kind.equals("s3") ? S3Proxy.running().endpoint().newBucket() : Hdfs.newFolder();
        Function<String, Lakesmith.Result> export =
                query -> place.call("export", project.folder(), "--query", query, "--out", place.path("out/rows.csv"));

        export.apply("SELECT 'older' AS age").ok();
        export.apply("SELECT 'newer' AS age").ok();
        assertThat(export.apply(FAILS_HALFWAY).exit()).isEqualTo(3);

        assertThat(place.storage().read(place.path("out/rows.csv")).orElseThrow())
                .asString(UTF_8)
                .isEqualTo("age\r\nnewer\r\n");
        assertThat(place.storage().list(place.path("out"))).hasSize(1);
    }

    @Test
    void everyInstacartProductArrivesWithItsName() throws IOException {
        Path raw = Lakesmith.shared("real/instacart");
        Project instacart = new Project(Lakesmith.CHECKOUT.resolve("pipelines/instacart"), folder.resolve("lake"));
        instacart.run("--raw", raw, "--table", "products");
        List<List<String>> expected = parsed(Files.readString(raw.resolve("products.csv"))).stream()
                .map(row -> row.stream().map(String::strip).toList())
                .toList();

        for (String name : List.of("products.csv", "products.xlsx")) {
            instacart
                    .call("export", "silver.products", "--no-lineage", "--verbatim", "--out", folder.resolve(name))
                    .ok();
        }

        assertThat(expected).hasSize(1 + 49_688);
        assertThat(parsed(Files.readString(folder.resolve("products.csv")))).isEqualTo(expected);
        assertThat(readBack(folder.resolve("products.xlsx"))).isEqualTo(expected);
    }
}
