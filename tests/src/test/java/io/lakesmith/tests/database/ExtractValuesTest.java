package io.lakesmith.tests.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtractValuesTest {
    /** SQL, and what bronze reads. */
    private static final String POSTGRES_VALUES = """
            true => true
            (-32768)::int2 => -32768
            2147483647 => 2147483647
            '-9223372036854775808'::int8 => -9223372036854775808
            0.1::float4 => 0.1
            0.1::float8 + 0.2 => 0.30000000000000004
            'NaN'::float8 => NaN
            '-Infinity'::float4 => -Infinity
            12345678901234567890123456789012345678901234.000000000010 => 12345678901234567890123456789012345678901234.000000000010
            1.5::numeric(6,3) => 1.500
            'NaN'::numeric(6,3) => NaN
            7::positive => 7
            '-1234.5'::numeric::money => -1234.50
            ARRAY[1.5::money] => [1.50]
            timestamptz '2024-03-01 12:00:00.000001+02' => 2024-03-01T10:00:00.000001Z
            timestamp '2024-03-10 02:30' => 2024-03-10T02:30:00
            timestamptz '1500-03-01 00:00Z' => 1500-03-01T00:00:00Z
            timestamp 'infinity' => infinity
            timestamptz '-infinity' => -infinity
            date '1582-10-10' => 1582-10-10
            date '0044-03-15 BC' => -0043-03-15
            date 'infinity' => infinity
            date '-infinity' => -infinity
            time '24:00' => 24:00:00
            timetz '01:02:03.5+05:30' => 01:02:03.5+05:30
            interval '1 year -2 days 3.5 seconds' => P1Y-2DT3.5S
            'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11'::uuid => a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11
            'sad'::mood => sad
            NULL::mood => null
            inet '10.0.0.1' => 10.0.0.1
            '{"a":  1.10}'::json => {"a":  1.10}
            '{"a": [1e2]}'::jsonb ? 'a' => true
            '{"a": 12345678901234567890.10}'::jsonb => {"a": 12345678901234567890.10}
            ARRAY[['a"', NULL]] => [["a\\"",null]]
            ARRAY['sad'::mood] => ["sad"]
            ARRAY[0.1::float8 + 0.2] => [0.30000000000000004]
            ARRAY[timestamptz '2024-03-01 12:00+02'] => ["2024-03-01T10:00:00+00:00"]
            ROW(1, NULL)::pair => {"n":1,"s":null}
            ROW(1, 'a') => {"f1":1,"f2":"a"}
            '\\x00ff'::bytea => 0x00ff
            ' a'::bytea => 0x2061
            ''::bytea => 0x
            '' || '' =>\s
            NULL => null
            'a'::char(3) => a \s
            E'\\tü😀\\\\N' => \tü😀\\N
            """;

    @TempDir
    Path root;

    static String connection(Postgres database) {
        return "url: \"" + database.url() + "\", " + Postgres.login();
    }

    static void sqlite(Project project, String sql) throws Exception {
        Files.createDirectories(project.folder());
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:sqlite:" + project.folder().resolve("a.db"));
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    @Test
    void everyTypeOfPostgresLandsExactlyWhateverTheServersSettings() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("CREATE TYPE mood AS ENUM ('sad'); CREATE TYPE pair AS (n int, s text);"
                + " CREATE DOMAIN positive AS bigint CHECK (VALUE > 0)");
        for (String setting : List.of(
                "TimeZone = 'Asia/Tokyo'",
                "DateStyle = 'German'",
                "IntervalStyle = 'sql_standard'",
                "extra_float_digits = -5",
                "bytea_output = 'escape'")) {
            database.execute("ALTER DATABASE " + database.name() + " SET " + setting);
        }
        List<String[]> values =
                POSTGRES_VALUES.lines().map(line -> line.split(" => ", -1)).toList();
        String query =
                values.stream().map(value -> value[0] + " AS v").collect(Collectors.joining(", ", "SELECT ", ";"));
        Extracts extracts =
                new Extracts(root).define("", connection(database) + ", query: '" + query.replace("'", "''") + "'");

        List<String> lines = extracts.linesOf(extracts.extract());

        assertThat(lines.get(0)).startsWith("v|v_2|v_3|");
        assertThat(lines.get(1).split("\\|", -1))
                .containsExactlyElementsOf(
                        values.stream().map(value -> value[1]).toList());
    }

    @Test
    void manyRowsAndLargeOnesCrossRowGroups() throws Exception {
        Extracts extracts = new Extracts(root).define("", connection(Postgres.newDatabase()) + """
                        , query: "SELECT n, nullif(n % 3, 0)::float4 AS f, n % 2 = 0 AS even,
                              CASE WHEN n <= 40 THEN repeat(chr(64 + n), 1000000) END AS large FROM generate_series(1, 300000) n"
                        """.stripTrailing());

        List<String> rows = extracts.rows();

        assertThat(rows.equals(IntStream.rangeClosed(1, 300_000)
                        .mapToObj(n -> n + "|" + (n % 3 == 0 ? null : n % 3 + ".0") + "|" + (n % 2 == 0) + "|"
                                + (n <= 40 ? Character.toString(64 + n).repeat(1_000_000) : null))
                        .toList()))
                .isTrue();
    }

    @Test
    void sqliteValuesKeepTheirOwnTypes() throws Exception {
        Extracts extracts = new Extracts(root).define("", "url: 'jdbc:sqlite:a.db', table: Mixed");
        assertThat(extracts.call().exit()).isEqualTo(2);
        assertThat(extracts.project().folder().resolve("a.db")).doesNotExist();
        sqlite(extracts.project(), """
                CREATE TABLE mixed (n INTEGER, at DATETIME, flag BOOLEAN);
                INSERT INTO mixed VALUES (9223372036854775807, '2024-03-10 02:30', 2), ('12abc', 1709647629, ''),
                  (0.1 + 0.2, x'00ff', x''), (NULL, CAST(x'61e9' AS TEXT), 'a' || char(0, 65533))
                """);

        assertThat(extracts.rows())
                .containsExactly(
                        "9223372036854775807|2024-03-10 02:30|2",
                        "12abc|1709647629|",
                        "0.30000000000000004|0x00ff|0x",
                        "null|0x61e9|a\0\uFFFD");
        extracts.define("", "url: 'jdbc:sqlite:a.db', query: 'SELECT n, flag AS n FROM mixed LIMIT 1 -- one'");
        assertThat(extracts.linesOf(extracts.extract())).containsExactly("n|n_2", "9223372036854775807|2");
    }

    @Test
    void anotherDatabaseIsReadThroughItsDriverInAnyZone() throws Exception {
        Files.writeString(root.resolve("fill.sql"), """
                CREATE TABLE IF NOT EXISTS items AS SELECT 1 AS id, CAST(1234567890123456789012.5 AS NUMERIC(30, 2)) AS price,
                  TIMESTAMP '2024-03-10 02:30:00' AS seen, TIMESTAMP WITH TIME ZONE '2024-03-01 12:00:00+02' AS sold,
                  DATE '1582-10-10' AS born, CAST(X'00ff' AS BLOB) AS image, JSON '{"a":1}' AS extra, ARRAY[1, NULL] AS parts,
                  CAST(0.1 AS REAL) AS share, CAST(NULL AS INT) AS nothing, CAST('x' AS CLOB) AS note
                """);
        Extracts extracts = new Extracts(root)
                .define(
                        "",
                        "url: \"jdbc:h2:" + root.resolve("h2") + ";INIT=RUNSCRIPT FROM '" + root.resolve("fill.sql")
                                + "'\", table: items, cursor: seen");
        TimeZone zone = TimeZone.getDefault();
        TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
        try {
            assertThat(extracts.rows("--drivers", OtherDrivers.folder()))
                    .containsExactly("1|1234567890123456789012.50|2024-03-10T02:30:00|2024-03-01T10:00:00Z|1582-10-10"
                            + "|0x00ff|{\"a\":1}|[1,null]|0.1|null|x");
            Lakesmith.Result again =
                    extracts.call("--drivers", OtherDrivers.folder()).ok();
            assertThat(again.out()).contains("\"unchanged\"").doesNotContain("warning");
        } finally {
            TimeZone.setDefault(zone);
        }
    }

    @Test
    void omittedValuesReachNoFileAndNoMessage() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("""
                CREATE TABLE people (id int, "SSN" text, extra jsonb, loose text);
                INSERT INTO people VALUES (1, 'hush-1', '{"card": "hush-2", "city": "Ames"}', NULL),
                  (2, NULL, NULL, '{"pin": hush-3');
                """);
        String omit = "omit: [ssn, extra.card, loose.pin],";
        Extracts extracts = new Extracts(root).define(omit, connection(database) + ", table: people, cursor: id");

        JsonNode landed = extracts.extract();
        Lakesmith.Result run = extracts.project().run();
        Lakesmith.Result failed = extracts.define(
                        omit, connection(database) + ", query: 'SELECT \"SSN\"::int AS n FROM people'")
                .call();

        assertThat(extracts.linesOf(landed))
                .startsWith("id|extra|loose", "1|{\"city\":\"Ames\"}|null")
                .noneMatch(line -> line.contains("hush"));
        assertThat(run.books("bronze.t")).containsExactly(2L, 1L, 1L, 0L);
        assertThat(run.err()).doesNotContain("names ssn", "extra.card");
        assertThat(failed.exit()).isEqualTo(3);
        assertThat(failed.out() + failed.err()).contains("SQLSTATE 22P02").doesNotContain("hush");
        try (Stream<Path> files = Files.walk(root)) {
            assertThat(files.filter(Files::isRegularFile))
                    .allSatisfy(file ->
                            assertThat(Files.readString(file, ISO_8859_1)).doesNotContain("hush"));
        }
        assertThat(extracts.define("omit: [snn],", connection(database) + ", table: people")
                        .call()
                        .ok()
                        .err())
                .contains("omit names snn, which no column is or holds");
    }

    @Test
    void valuesReachSilverAndAnEmptyTableIsASnapshotWithNoRows() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("""
                CREATE TABLE items (id int, price numeric, share float8, sold timestamptz, seen timestamp, born date,
                  extra jsonb, tags text[]);
                INSERT INTO items VALUES
                  (1, 123456789012345678901234567890123.12345, 1.234, '2024-03-01 12:00+02', '2024-07-15 12:00', '1500-03-01',
                    '{"to": {"city": "Ames"}}', '{a,"b,c"}'),
                  (2, 1.234, 'Infinity', 'infinity', NULL, NULL, NULL, NULL),
                  (3, NULL, NULL, NULL, NULL, '0044-03-15 BC', NULL, NULL);
                """);
        Project project = new Project(root).yaml("""
                name: p
                sources:
                  items: {files: "items/{date:yyyyMMdd}/*.parquet", extract: {%s, table: items}}
                silver:
                  items:
                    snapshots: true
                    history: true
                    accept_deleted: [2024-03-03]
                    key: [id]
                    timezone: Europe/Berlin
                    columns:
                      id: int
                      price: decimal(38,5)
                      share: double
                      sold: {type: timestamp, nulls: [infinity]}
                      seen: timestamp
                      born: date
                      city: {from: extra.to.city}
                  tags: {source: items, each: tags, columns: {tag: {from: .}}}
                """.formatted(connection(database)));
        project.call("extract", "--date", "2024-03-01").ok();
        database.execute("CREATE TABLE kept AS TABLE items; DELETE FROM items");
        project.call("extract", "--date", "2024-03-03").ok();
        database.execute("INSERT INTO items TABLE kept");
        project.call("extract", "--date", "2024-03-04").ok();

        assertThat(project.run().books("silver.items")).containsExactly(6L, 2L, 2L, 2L);
        assertThat(project.rows("""
                SELECT concat_ws(' ', id, price, share, sold, seen, born, city, _valid_from, _valid_to) FROM silver.items_history
                UNION ALL SELECT tag FROM silver.tags
                """))
                .containsExactlyInAnyOrder(
                        "1 123456789012345678901234567890123.12345 1.234 2024-03-01 10:00:00 2024-07-15 10:00:00 1500-03-01 Ames 2024-03-01 2024-03-03",
                        "1 123456789012345678901234567890123.12345 1.234 2024-03-01 10:00:00 2024-07-15 10:00:00 1500-03-01 Ames 2024-03-04",
                        "2 1.23400 Infinity 2024-03-01 2024-03-03",
                        "2 1.23400 Infinity 2024-03-04",
                        "a",
                        "\"b,c\"",
                        "a",
                        "\"b,c\"");
    }
}
