package io.lakesmith.tests.database;

import static io.lakesmith.tests.database.ExtractValuesTest.connection;
import static io.lakesmith.tests.database.ExtractValuesTest.sqlite;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.tests.Lakesmith;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExtractCursorTest {
    private static final String SQLITE = "url: 'jdbc:sqlite:a.db', table: t, ";

    @TempDir
    Path root;

    @Test
    void eachChangeLandsOnceWithTiesNullsAndLateRows() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("CREATE TABLE t (v text, at timestamptz); INSERT INTO t VALUES ('old', '2024-03-01 08:00Z'),"
                + " ('top', '2024-03-01 12:00Z'), ('none', NULL), ('never', 'infinity'), ('typo', '2924-03-01Z')");
        Extracts extracts = new Extracts(root).define("", connection(database) + ", table: t, cursor: at, overlap: 1h");
        JsonNode first = extracts.extract();
        assertThat(extracts.rowsOf(first)).hasSize(5);
        assertThat(first.path("mark").asText()).isEqualTo("2024-03-01T12:00:00");
        assertThat(first.path("notes").toString()).contains("read in full", "more than a day ahead in 1 row");
        assertThat(extracts.extract().path("action").asText()).isEqualTo("unchanged");

        database.execute(
                "INSERT INTO t VALUES ('tie', '2024-03-01 12:00Z'), ('top', '2024-03-01 12:00Z'), ('late',"
                        + " '2024-03-01 11:00Z'), ('too late', '2024-03-01 10:59:59.999999Z'), ('none too', NULL), ('new', '2024-03-01 12:30Z')");
        assertThat(extracts.rows())
                .containsExactlyInAnyOrder(
                        "tie|2024-03-01T12:00:00Z",
                        "top|2024-03-01T12:00:00Z",
                        "late|2024-03-01T11:00:00Z",
                        "none too|null",
                        "new|2024-03-01T12:30:00Z");
        for (String value : List.of("B", "A", "B")) {
            database.execute("UPDATE t SET v = '" + value + "' WHERE at = '2024-03-01 12:30Z'");
            assertThat(extracts.rows()).containsExactly(value + "|2024-03-01T12:30:00Z");
        }

        assertThat(extracts.rows()).isEmpty();
        assertThat(extracts.rawFiles()).hasSize(5);
        assertThat(extracts.project().run().books("bronze.t")).containsExactly(13L, 13L, 0L, 0L);
        Lakesmith.Result unfit = extracts.define("", connection(database) + ", table: t, cursor: at, overlap: 60")
                .call();
        assertThat(unfit.exit()).isEqualTo(2);
        assertThat(unfit.err()).contains("give it a unit");
    }

    @Test
    void neitherATimeThatIsYetToComeNorAnotherUsersMarkHidesARow() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("CREATE TABLE t (v text, at timestamptz); INSERT INTO t VALUES"
                + " ('past', now() - interval '3 h'), ('soon', now() + interval '20 h')");
        String source = ", table: t, cursor: at, overlap: 1h";
        Extracts extracts = new Extracts(root).define("", connection(database) + source);
        assertThat(extracts.rows()).hasSize(2);

        database.execute("INSERT INTO t VALUES ('now', now()), ('ever', '-infinity')");
        assertThat(extracts.rows()).map(row -> row.split("\\|")[0]).containsExactlyInAnyOrder("now", "ever");
        assertThat(extracts.rows()).isEmpty();

        database.execute("CREATE ROLE sees_more LOGIN SUPERUSER PASSWORD '" + Postgres.PASSWORD + "'");
        extracts.define("", connection(database).replace("user: " + Postgres.USER, "user: sees_more") + source);
        assertThat(extracts.rows()).hasSize(4);
    }

    @Test
    void numbersAndDaysAreCursorsToo() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("CREATE TABLE t (n numeric, day date); INSERT INTO t VALUES (9007199254740993, '2024-03-02')");
        Extracts numbers =
                new Extracts(root.resolve("n")).define("", connection(database) + ", table: t, cursor: N, overlap: 1");
        Extracts days = new Extracts(root.resolve("d"))
                .define("", connection(database) + ", query: TABLE t, cursor: day, overlap: 1h");
        numbers.extract();
        days.extract();

        database.execute("INSERT INTO t VALUES (9007199254740992, '2024-02-29'), (9007199254740991.9, '2024-03-01')");

        assertThat(numbers.rows()).containsExactly("9007199254740992|2024-02-29");
        assertThat(days.rows()).containsExactly("9007199254740991.9|2024-03-01");
    }

    @Test
    void sqlitesTimesCompareAsTimesAndStrayValuesHideNothing() throws Exception {
        Extracts extracts = new Extracts(root).define("", SQLITE + "cursor: at, overlap: 10m");
        sqlite(
                extracts.project(),
                "CREATE TABLE t (at); INSERT INTO t VALUES ('2024-03-02T00:30:00Z'), ('soon'), (5), ('2020-01-01 00:00')");
        assertThat(extracts.extract().path("notes").toString()).contains("no finite number or ISO time in 2 rows");

        sqlite(
                extracts.project(),
                "INSERT INTO t VALUES ('2024-03-02 00:40'), ('2024-03-01 20:00:00-05:00'), ('2024-03-02 00:19:59'), ('later')");

        assertThat(extracts.rows()).containsExactly("2024-03-02 00:40", "2024-03-01 20:00:00-05:00", "later");
        assertThat(extracts.rows()).isEmpty();
    }

    @Test
    void theMarkCountsOnlyWhileItsFilesAreInTheRawRootOrInBronze() throws Exception {
        Extracts extracts = new Extracts(root).define("", SQLITE + "cursor: id");
        sqlite(extracts.project(), "CREATE TABLE t (id INTEGER); INSERT INTO t VALUES (1), (2)");
        JsonNode first = extracts.extract("--date", "2024-03-01");
        extracts.project().run();
        Files.delete(extracts.fileOf(first));
        sqlite(extracts.project(), "INSERT INTO t VALUES (10)");
        JsonNode second = extracts.extract("--date", "2024-03-01");
        assertThat(extracts.rowsOf(second)).containsExactly("10");

        // As after a crash between the mark and its file.
        Files.delete(extracts.fileOf(second));
        JsonNode again = extracts.extract();
        assertThat(extracts.rowsOf(again)).containsExactly("10");
        assertThat(again.path("notes").toString()).contains("read from the mark before");

        sqlite(extracts.project(), "INSERT INTO t VALUES (11)");
        assertThat(extracts.extract("--date", "2024-03-01").path("notes").toString())
                .contains("sorts before");
        Files.delete(extracts.fileOf(again));
        JsonNode whole = extracts.extract();
        assertThat(extracts.rowsOf(whole)).containsExactly("1", "2", "10", "11");
        assertThat(whole.path("notes").toString()).contains("read in full, as neither the raw root nor bronze has");
    }

    @Test
    void aChangedDefinitionOrFullStartsAnew() throws Exception {
        Extracts extracts = new Extracts(root).define("", SQLITE + "cursor: id");
        sqlite(extracts.project(), "CREATE TABLE t (id INTEGER)");
        assertThat(extracts.extract().path("action").asText()).isEqualTo("landed");
        assertThat(extracts.extract().path("action").asText()).isEqualTo("unchanged");
        sqlite(extracts.project(), "INSERT INTO t VALUES (1), (5)");
        assertThat(extracts.rows()).hasSize(2);

        sqlite(extracts.project(), "ALTER TABLE t ADD n DEFAULT 7");
        assertThat(extracts.rows()).containsExactly("1|7", "5|7");
        assertThat(extracts.define("", SQLITE + "cursor: n").rows()).hasSize(2);
        assertThat(extracts.define("", "url: 'jdbc:sqlite:a.db', query: SELECT * FROM t, cursor: n")
                        .rows())
                .hasSize(2);

        sqlite(extracts.project(), "UPDATE t SET n = 3");
        assertThat(extracts.extract().path("notes").toString()).contains("no row reaches the mark 7");
        assertThat(extracts.rows("--full")).containsExactly("1|3", "5|3");
        assertThat(extracts.define("", SQLITE + "cursor: di").call().err()).contains("Did you mean id?");
    }

    @Test
    void moreTiesThanAreRememberedStillLandNothingWhenNothingIsNew() throws Exception {
        Extracts extracts = new Extracts(root)
                .define(
                        "",
                        connection(Postgres.newDatabase())
                                + ", query: 'SELECT generate_series(1, 1100000) AS id, 1 AS at', cursor: at");

        assertThat(extracts.extract().path("rows").asLong()).isEqualTo(1_100_000);
        assertThat(extracts.extract().path("action").asText()).isEqualTo("unchanged");
    }
}
