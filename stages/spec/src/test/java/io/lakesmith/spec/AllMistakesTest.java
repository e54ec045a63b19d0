package io.lakesmith.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllMistakesTest {
    private static final String SOUND = """
            name: shop
            vars:
              year: 2015
            sources:
              raw: {files: "raw/{date}/*.csv", format: csv, delimiter: ";", fresh: {warn: 1h, fail: 2h}}
              events: {files: "events/*", format: fixed, widths: {number: 3}}
              people: {files: "people/{date}/*", extract: {url: "jdbc:sqlite:${year}.db", table: people}}
            silver:
              orders:
                source: raw
                timezone: Europe/Berlin
                columns:
                  id: long
                  at: {type: timestamp, repeated_time: later}
                  op: {type: string, stored: false}
                  next: {sql: "id + ${year}"}
                key: [id]
                latest_by: [at]
                delete_when: op = 'D'
                history: {track: [next]}
                partition: {date: at, by: month}
              lines:
                parent: orders
                each: items
                columns: {id: long}
                order_by: [id]
                checks:
                  known: {columns: [id], references: silver.orders, on_fail: warn}
                  ever: {columns: [id], references: silver.orders_history, to: [id]}
              people: {snapshots: true, max_deleted: 10%, columns: {id: long}, key: [id, _index], each: people}
              events: {feed: debezium, columns: {id: long, price: {type: "decimal(9,2)", formats: [base64]}}, key: id}
            gold:
              age: {model: {kind: linear_regression, from: silver.orders, label: next, features: [at], key: [id]}}
              daily: {chart: {type: bar, x: day, y: total}}
            exports:
              - {table: silver.orders_history, to: a.csv}
              - {table: age_metrics, to: b.csv}
            """;
    private static final Map<String, String> QUERIES = Map.of("daily", "SELECT ${year}");

    private static List<Mistake> mistakes(String yaml, Map<String, String> gold) {
        DefinitionException wrong = catchThrowableOfType(
                DefinitionException.class, () -> PipelineParser.parse(new PipelineText(yaml, gold), Map.of()));
        return wrong == null ? List.of() : wrong.mistakes();
    }

    @Test
    void everyMistakeIsGivenInTheOrderOfFilesAndLines() {
        String yaml = """
                gold:
                  daily:
                    chart: {type: lin, x: a}                       # "lin" | has no y
                    checks: {big: {sql: a > 1, on_fail: reject}}   # no quarantine
                    cache: perhaps                                 # "perhaps"
                name: my shop                                      # pipeline name
                schedule: daily                                    # five fields
                colour: red                                        # "colour"
                spark: {a: 1, b: 2}                                # spark.a? | spark.b?
                sources:
                  orders:
                    files: ["a[", "b["]                            # a[ | b[
                    encodng: utf-8                                 # "encodng"
                    header: maybe                                  # "maybe"
                    fresh: {warn: soon, fail: late}                # "soon" | "late"
                  people:
                    files: "people/{date}/*"
                    extract:
                      url: "postgres://db/x"                       # JDBC URL
                      table: people
                      cursor: at
                      overlap: long                                # "long"
                  stock: {files: "stock/*", extract: {table: t}}   # has no url
                silver:
                  orders:
                    columns:
                      id: lng                                      # "lng"
                      day: {type: dat, order: ydm, required: 2}    # "2" | "dat" | "ydm"
                      net: {sql: "${rate} * ${share}"}             # ${rate} | ${share}
                    key: [id, nope, neither]                       # "nope" | "neither"
                    max_rejected: 50                               # "50"
                    checks:
                      known: {columns: [id], references: silver.x} # silver.x
                      once: {unique: [idd], on_fail: wrn}          # "idd" | "wrn"
                  other: {columns: {a: int}, compression: zip}     # no source is named | "zip"
                exports:
                  - {table: gold.dayly, to: a.csv}                 # gold.dayly
                  - {table: gold.daily, to: b.csv, bom: 2}         # "2"
                """;
        List<String> lines = yaml.lines().toList();

        List<Mistake> found = mistakes(yaml, Map.of("daily", "SELECT 1", "b", "\nSELECT ${b}", "a", "-- nothing"));

        int next = 0;
        for (int line : IntStream.range(0, lines.size())
                .filter(at -> lines.get(at).contains("#"))
                .toArray()) {
            for (String words : lines.get(line).replaceFirst(".*# ", "").split(" \\| ", -1)) {
                assertThat(found.get(next++).text())
                        .startsWith("pipeline.yaml line " + (line + 1) + ": ")
                        .contains(words);
            }
        }
        assertThat(found.subList(next, found.size()))
                .extracting(Mistake::location)
                .containsExactly(new Location("gold/a.sql", 1), new Location("gold/b.sql", 2));
    }

    @Test
    void aMisspeltOrUnknownKeyIsOneMistakeWhateverRestsOnIt() {
        List<String> chosenByUsers = List.of(
                "year", "raw", "events", "people", "orders", "lines", "id", "at", "op", "next", "price", "number",
                "known", "ever", "age", "daily");
        assertThat(mistakes(SOUND, QUERIES)).isEmpty();
        for (MatchResult key :
                Pattern.compile("\\w+(?=:\\s)").matcher(SOUND).results().toList()) {
            if (!chosenByUsers.contains(key.group())) {
                for (String wrong : List.of(key.group() + "q", "something_else")) {
                    String yaml = SOUND.substring(0, key.start()) + wrong + SOUND.substring(key.end());
                    assertThat(mistakes(yaml, QUERIES))
                            .as(key.group())
                            .singleElement()
                            .extracting(Mistake::message)
                            .asString()
                            .startsWith("unknown key \"" + wrong + "\"");
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            'year: 2015'      | 'year: [1]'                | single value
            '  year: 2015'    | 'year: 2015'               | unknown key "year"
            'raw/{date}/*'    | 'raw/{date}/['             | never closes
            'source: raw'     | 'source: rew'              | unknown source
            'Europe/Berlin'   | 'Europe/Nowhere'           | Europe/Nowhere
            'type: timestamp' | 'type: timestmp'           | Did you mean timestamp?
            '      next:'     | '    next:'                | unknown key "next"
            '    key: [id]'   | '    key: [idd]'           | Did you mean id?
            '  events: {files'| 'events: {files'           | this is not valid YAML
            'each: items'     | 'each: "[0]"'              | path of an array
            'feed: debezium'  | 'feed: debez'              | unknown value
            'label: next'     | 'label: [next]'            | single value
            """)
    void whatRestsOnAMistakeIsNotBlamed(String right, String wrong, String words) {
        assertThat(mistakes(SOUND.replace(right, wrong), QUERIES))
                .singleElement()
                .extracting(Mistake::message)
                .asString()
                .contains(words);
    }

    @Test
    void aFileOfTestsGivesAllItsMistakesToo() {
        assertThatThrownBy(() -> TestParser.parse("tests/a.yaml", """
                one: {table: gold.a, expect: [], tolerance: wide, gven: {}}
                two: {table: gold.a}
                """))
                .hasMessageMatching(
                        "tests/a.yaml line 1: .*gven.*\n.* line 1: .*wide.*\n.* line 2: two asserts nothing.*");
    }
}
