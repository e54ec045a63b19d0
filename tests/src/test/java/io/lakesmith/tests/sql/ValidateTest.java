package io.lakesmith.tests.sql;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Validate gives every mistake, and none that only follows from another. */
class ValidateTest {
    private static final String HEAD = "name: shop\nsources: {orders: {files: \"*.csv\"}}\n";

    @TempDir
    Path root;

    private Project shop;

    @BeforeEach
    void create() {
        shop = new Project(root).yaml(HEAD + "silver: {orders: {columns: {id: long}}}");
    }

    /** @param expected each as file:line, a space, and words of its message */
    private JsonNode assertMistakes(String... expected) {
        Lakesmith.Result result = shop.call("validate", "--json");
        assertThat(result.exit()).as(result.err()).isEqualTo(2);
        JsonNode json = result.json();
        List<String> found = new ArrayList<>();
        for (JsonNode mistake : json.path("mistakes")) {
            String message = mistake.path("message").asText();
            found.add(mistake.path("file").asText() + ":" + mistake.path("line").asInt() + " " + message);
            assertThat(json.path("error").asText()).contains(message);
        }
        assertThat(found).hasSameSizeAs(expected);
        for (int i = 0; i < expected.length; i++) {
            String[] parts = expected[i].split(" ", 2);
            assertThat(found.get(i)).startsWith(parts[0] + " ").contains(parts[1]);
        }
        assertThat(result.err().strip()).isEqualTo(json.path("error").asText());
        assertThat(shop.lake()).doesNotExist();
        return json;
    }

    private static List<String> unchecked(JsonNode json) {
        List<String> tables = new ArrayList<>();
        json.path("unchecked").forEach(table -> tables.add(table.asText()));
        return tables;
    }

    @Test
    void givesTheMistakesOfAllSqlAndOfEachCircle() {
        shop.yaml(HEAD + """
                silver:
                  orders:
                    columns:
                      id: long
                      net: {sql: amont * 2}
                      gross: {sql: year(net.at)}
                      code: {sql: "upper(id"}
                    key: [id]
                    latest_by: id
                    delete_when: opp = 'D'
                    history: true
                    checks:
                      positive: idd > 0
                      small: {sql: weight < 9, on_fail: warn}
                      follows: {sql: net.at > 0, on_fail: warn}
                gold:
                  ids:
                    chart: {type: bar, x: nowhere, y: id}
                    checks: {some: "count(nothing) > 0", once: {unique: [key]}}
                  after_a:
                    checks: {cut: "id >", fine: "whatever > 0"}
                """)
                .gold("a", "SELECT\nfirst_slip FROM silver.orders")
                .gold("after_a", "SELECT whatever FROM gold.a")
                .gold("after_a_too", "SELECT *\nFROM gold.a\nWHERE (")
                .gold("ids", "SELECT id, count(*) AS n FROM silver.orders GROUP BY id")
                .gold("on_ids", "SELECT second_slip FROM gold.ids")
                .gold("nets", "SELECT net.at FROM silver.orders_history")
                .gold("star", "SELECT * FROM silver.orders")
                .gold("tables", "SELECT 1 AS n FROM silver.ordrs\nJOIN gold.idz")
                .gold("base", "SELECT * FROM gold.top")
                .gold("left", "SELECT * FROM gold.base")
                .gold("right", "SELECT * FROM gold.base")
                .gold("top", "SELECT * FROM gold.left UNION SELECT * FROM gold.right")
                .gold("self", "SELECT * FROM gold.self");

        JsonNode json = assertMistakes(
                "pipeline.yaml:7 amont",
                "pipeline.yaml:9 Syntax error",
                "pipeline.yaml:12 opp",
                "pipeline.yaml:15 idd",
                "pipeline.yaml:16 weight",
                "pipeline.yaml:19 nowhere",
                "pipeline.yaml:21 nothing",
                "pipeline.yaml:21 no column key",
                "pipeline.yaml:23 Syntax error",
                "gold/a.sql:2 first_slip",
                "gold/after_a_too.sql:3 Syntax error",
                "gold/base.sql:1 cycle",
                "gold/on_ids.sql:1 second_slip",
                "gold/self.sql:1 gold.self -> gold.self",
                "gold/tables.sql:1 Did you mean silver.orders?",
                "gold/tables.sql:2 Did you mean gold.ids?");
        assertThat(unchecked(json))
                .contains("gold.after_a", "gold.nets", "gold.star", "gold.top")
                .doesNotContain("gold.a", "gold.ids", "gold.on_ids");
    }

    @Test
    void givesMistakesInYamlTogetherWithThoseOfTheSqlThatTheyLeaveOpenToJudgement() throws IOException {
        shop.yaml("""
                name: shop
                sources: {orders: {files: "*.csv", header: maybe}}
                spark: {fs.s3a.endpoint: "http://127.0.0.1:1"}
                silver:
                  orders:
                    columns:
                      id: long
                      day: dat
                      late: {sql: "day.of.week > ${limit}"}
                    amount: double
                    partition: {date: day}
                  lines:
                    source: ordrs
                    histroy: true
                    columns: {a: {sql: "1 +* 2"}, b: int}
                gold:
                  ids: {cache: perhaps, checks: {known: {columns: [id], references: silver.lines}}}
                """)
                .gold("ids", "SELECT slip AS id FROM silver.orders")
                .gold("days", "SELECT day - INTERVAL 1 DAY AS d, amount FROM silver.orders")
                .gold("versions", "SELECT anything FROM silver.lines_history")
                .gold("typo", "SELECT anything FROM silver.linez")
                .gold("variables", "SELECT ${year}\nFROM silver.lines WHERE (")
                .gold("on_latin", "SELECT anything FROM gold.latin");
        Files.writeString(shop.folder().resolve("gold/latin.sql"), "SELECT\n'é' AS e", ISO_8859_1);

        JsonNode json = assertMistakes(
                "pipeline.yaml:2 maybe",
                "pipeline.yaml:3 no Spark setting",
                "pipeline.yaml:8 Did you mean date?",
                "pipeline.yaml:9 ${limit}",
                "pipeline.yaml:10 unknown key \"amount\"",
                "pipeline.yaml:13 ordrs",
                "pipeline.yaml:14 Did you mean history?",
                "pipeline.yaml:15 Syntax error",
                "pipeline.yaml:17 perhaps",
                "gold/ids.sql:1 slip",
                "gold/latin.sql:2 not UTF-8",
                "gold/typo.sql:1 Did you mean silver.lines?",
                "gold/variables.sql:1 ${year}",
                "gold/variables.sql:2 Syntax error");
        assertThat(unchecked(json))
                .containsExactlyInAnyOrder(
                        "silver.lines", "gold.days", "gold.versions", "gold.variables", "gold.latin", "gold.on_latin");
        assertThat(shop.call("status").err())
                .contains("maybe", "perhaps", "${year}")
                .doesNotContain("slip");
    }

    @Test
    void yamlThatDoesNotParseLeavesTheSyntaxOfTheQueries() {
        shop.yaml("name: shop\nsources: {")
                .gold("fine", "SELECT ${year} FROM silver.orders")
                .gold("wrong", "SELECT (");

        assertMistakes("pipeline.yaml:2 not valid YAML", "gold/wrong.sql:1 Syntax error");
    }

    @Test
    void aCursorWithoutAKeyIsOnlyAWarning() {
        shop.yaml("""
                name: shop
                sources: {orders: {files: "orders/*", extract: {url: "jdbc:sqlite:a.db", table: orders, cursor: id}}}
                silver: {orders: {columns: {id: long}}}
                """);

        assertThat(shop.call("validate").ok().err()).startsWith("warning: silver.orders has no key");
    }

    @Test
    void oneMistakeIsOneLineAndWhatRestsOnItIsNamedApart() {
        shop.gold("a", "SELECT id FROM silver.ordrs").gold("b", "SELECT id FROM gold.a");

        Lakesmith.Result result = shop.call("validate");

        assertThat(result.err())
                .isEqualTo("gold/a.sql line 1: There is no table silver.ordrs. Did you mean silver.orders?\n");
        assertThat(result.out()).isEqualTo("Could not be checked until that is mended: gold.b\n");
        shop.gold("a", "SELECT id FROM silver.orders");
        assertThat(shop.call("validate", "--json").ok().json().get("mistakes")).isEmpty();
    }
}
