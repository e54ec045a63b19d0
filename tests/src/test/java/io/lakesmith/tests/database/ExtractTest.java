package io.lakesmith.tests.database;

import static io.lakesmith.tests.database.ExtractValuesTest.connection;
import static io.lakesmith.tests.database.ExtractValuesTest.sqlite;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.lakesmith.base.Json;
import io.lakesmith.spec.LandedName;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.storage.Hdfs;
import io.lakesmith.tests.storage.Place;
import io.lakesmith.tests.storage.S3Proxy;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class ExtractTest {
    private static final String SQLITE = "url: 'jdbc:sqlite:a.db', ";

    /** Its last row waits for whoever holds the advisory lock 1. */
    private static final String STALLING =
            "SELECT n, CASE WHEN n = 20000 THEN pg_advisory_xact_lock_shared(n / 20000)::text END AS w"
                    + " FROM generate_series(1, 20000) n";

    @TempDir
    Path root;

    @Test
    void aDateHasOneCopyAndAPastOneIsReplacedOnlyByForce() throws Exception {
        Extracts extracts = new Extracts(root).define("", SQLITE + "table: t");
        sqlite(extracts.project(), "CREATE TABLE t (n); INSERT INTO t VALUES (1), (2)");
        assertThat(extracts.project()
                        .call("extract", "--date", "2024-03-01")
                        .ok()
                        .out())
                .isEqualToIgnoringNewLines("t: landed 2 rows as t/2024-03-01/t.parquet");
        Path past = extracts.project().rawFile("t/2024-03-01/t.parquet");
        Files.setLastModifiedTime(past, FileTime.fromMillis(1000));
        extracts.project().run();

        sqlite(extracts.project(), "DELETE FROM t; INSERT INTO t VALUES (2), (1)");
        assertThat(extracts.extract("--date", "2024-03-01", "--force")
                        .path("action")
                        .asText())
                .isEqualTo("unchanged");
        assertThat(Files.getLastModifiedTime(past).toMillis()).isEqualTo(1000);

        sqlite(extracts.project(), "INSERT INTO t VALUES (3)");
        assertThat(extracts.rows("--date", "2024-03-01", "--force")).containsExactly("2", "1", "3");
        assertThat(extracts.call("--date", "2024-03-01").exit()).isEqualTo(2);
        Files.delete(past);
        assertThat(extracts.call("--date", "2024-03-01").err()).contains("that date is past. Add --force");

        assertThat(extracts.call("--date", "2999-01-01").ok().err()).contains("is yet to come");
        sqlite(extracts.project(), "DELETE FROM t");
        JsonNode emptied = extracts.extract("--date", "2999-01-01");
        assertThat(emptied.path("action").asText()).isEqualTo("replaced");
        assertThat(extracts.linesOf(emptied)).containsExactly("n");
        assertThat(extracts.rawFiles()).containsExactly("t/2999-01-01/t.parquet");
        assertThat(extracts.extract().path("file").asText()).matches("t/20..-..-../t.parquet");
        assertThat(extracts.call("--source", "u").err()).contains("There is no source u with extract");
    }

    @Test
    void aTableIsANameAndAQueryChangesNothing() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("""
                CREATE SCHEMA "Sales"; CREATE TABLE "Sales"."Or""ders?" AS SELECT 1 n; CREATE TABLE "a.b; --" AS SELECT 2 n;
                CREATE TABLE items AS SELECT 3 n; CREATE TABLE "Items" AS SELECT 4 n; CREATE VIEW "order" AS SELECT 5 n;
                CREATE FUNCTION wipe() RETURNS int LANGUAGE sql AS 'DELETE FROM items RETURNING n';
                """);
        Extracts extracts = new Extracts(root);
        for (Map.Entry<String, String> table : Map.of(
                        "Sales.Or\"ders?",
                        "1",
                        "\"Sales\".\"Or\"\"ders?\"",
                        "1",
                        "a.b; --",
                        "2",
                        "public.a.b; --",
                        "2",
                        "ITEMS",
                        "3",
                        "Items",
                        "4",
                        "order",
                        "5")
                .entrySet()) {
            assertThat(extracts.define("", connection(database) + ", table: '" + table.getKey() + "'")
                            .rows())
                    .as(table.getKey())
                    .containsExactly(table.getValue());
        }
        assertThat(extracts.define("", connection(database) + ", table: ordre")
                        .call()
                        .err())
                .contains("has no table ordre. Did you mean order?");
        sqlite(extracts.project(), "CREATE TABLE items AS SELECT 3 n");

        for (String login : List.of(connection(database) + ", ", SQLITE)) {
            for (String wrong : List.of(
                    "table: 'items; DELETE FROM items'",
                    "table: 'items\" --'",
                    "query: 'DELETE FROM items RETURNING n'",
                    "query: 'SELECT 1; DELETE FROM items'",
                    "query: 'SELECT n FROM items WHERE n > :since'",
                    "query: 'SELECT wipe()'")) {
                Lakesmith.Result result = extracts.define("", login + wrong).call();
                assertThat(result.exit()).as(result.err()).isEqualTo(2);
            }
            assertThat(extracts.define("", login + "table: items").rows()).containsExactly("3");
        }
    }

    private Extracts stallingPair(Postgres database) {
        Extracts extracts = new Extracts(root);
        extracts.project().yaml("""
                name: p
                raw: raw
                sources:
                  a: {files: "a/*", extract: {%1$s, table: t}}
                  slow: {files: "slow/*", extract: {%1$s, query: "%2$s"}}
                  b: {files: "b/*", extract: {%1$s, table: t}}
                """.formatted(connection(database), STALLING));
        return extracts;
    }

    private static String waitingSession(Postgres database, String event) throws Exception {
        while (true) {
            List<String> found = database.rows("SELECT pid FROM pg_stat_activity WHERE datname = current_database()"
                    + " AND wait_event = '" + event + "' AND clock_timestamp() - query_start > '50 ms'");
            if (!found.isEmpty()) {
                return found.get(0);
            }
            Thread.sleep(20);
        }
    }

    @Test
    void sourcesShareOneSnapshotAndALostConnectionLandsNoneOfThem() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("CREATE TABLE t AS SELECT 1 n");
        Extracts extracts = stallingPair(database);
        try (Connection other = database.connect()) {
            Postgres.rows(other, "SELECT pg_advisory_lock(1)");
            CompletableFuture<Lakesmith.Result> first = CompletableFuture.supplyAsync(extracts::call);
            waitingSession(database, "advisory");
            database.execute("UPDATE t SET n = 2");
            assertThat(extracts.rawFiles()).isEmpty();
            assertThat(extracts.call("--wait", "0").exit()).isEqualTo(4);
            Postgres.rows(other, "SELECT pg_advisory_unlock(1)");
            JsonNode landed = first.get().ok().json().path("sources");
            assertThat(extracts.rowsOf(landed.path(2))).containsExactly("1");

            Postgres.rows(other, "SELECT pg_advisory_lock(1)");
            CompletableFuture<Lakesmith.Result> second = CompletableFuture.supplyAsync(extracts::call);
            database.execute("SELECT pg_terminate_backend(" + waitingSession(database, "advisory") + ")");

            assertThat(second.get().exit()).as(second.get().err()).isEqualTo(1);
            assertThat(second.get().json().path("error").asText()).startsWith("Cannot extract slow");
            assertThat(extracts.rawFiles()).containsExactly("a/a.parquet", "b/b.parquet", "slow/slow.parquet");
            assertThat(extracts.rowsOf(landed.path(0))).containsExactly("1");
            assertThat(extracts.rows("--source", "b")).containsExactly("2");
        }
    }

    @Test
    void aTableThatIsBeingTruncatedAndFilledIsNotSeenEmpty() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("CREATE TABLE t AS SELECT 1 n");
        Extracts extracts = new Extracts(root).define("", connection(database) + ", query: SELECT n FROM t");
        try (Connection other = database.connect();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("TRUNCATE t; INSERT INTO t VALUES (2)");
            CompletableFuture<JsonNode> landed = CompletableFuture.supplyAsync(extracts::extract);
            waitingSession(database, "relation");
            other.commit();

            assertThat(extracts.rowsOf(landed.get())).containsExactly("2");
        }
    }

    @Test
    void norIsOneThatIsTruncatedBetweenTheSnapshotAndItsLock() throws Exception {
        Postgres database = Postgres.newDatabase();
        // The planner calls it, and so waits with no lock timeout.
        database.execute("""
                CREATE TABLE t AS SELECT 1 n;
                CREATE FUNCTION gate() RETURNS int IMMUTABLE LANGUAGE plpgsql AS $$ BEGIN
                  WHILE NOT pg_try_advisory_xact_lock_shared(1) LOOP PERFORM pg_sleep(0.05); END LOOP; RETURN 1; END $$
                """);
        Extracts extracts = new Extracts(root);
        extracts.project().yaml("""
                name: p
                raw: raw
                sources:
                  a: {files: "a/*", extract: {%1$s, query: SELECT gate() AS n}}
                  b: {files: "b/*", extract: {%1$s, table: t}}
                """.formatted(connection(database)));
        CompletableFuture<Lakesmith.Result> result;
        try (Connection holder = database.connect()) {
            Postgres.rows(holder, "SELECT pg_advisory_lock(1)");
            result = CompletableFuture.supplyAsync(() -> extracts.call());
            waitingSession(database, "PgSleep");
            database.execute("TRUNCATE t; INSERT INTO t VALUES (2)");
        }

        assertThat(extracts.rowsOf(result.get().ok().json().at("/sources/1"))).containsExactly("2");
    }

    @Test
    void aDraftIsNeverListedAndAFailedLandingLeavesNone() throws Exception {
        Extracts extracts = new Extracts(root);
        sqlite(extracts.project(), "CREATE TABLE t AS SELECT 1 n");
        extracts.project().raw("b", "a file in the place of a folder").yaml("""
                name: p
                raw: raw
                sources:
                  a: {files: "a/*", extract: {%1$s table: t}}
                  b: {files: "b/*", extract: {%1$s table: t}}
                """.formatted(SQLITE));
        assertThat(extracts.call().exit()).isEqualTo(1);
        assertThat(extracts.rawFiles()).containsExactly("b");

        // As a kill would leave it.
        Files.delete(extracts.project().rawFile("b"));
        String draft = "a/" + LandedName.draft();
        extracts.project().raw(draft, "PAR1");
        Files.writeString(
                extracts.project().lake().resolve("_lakesmith/p/extracts/drafts.json"),
                Json.text(List.of("file:" + extracts.project().rawFile(draft))));
        assertThat(extracts.project().run().err()).doesNotContain(".lakesmith-");
        extracts.extract();
        assertThat(extracts.rawFiles()).containsExactly("a/a.parquet", "b/b.parquet");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void filesLandOnS3AndHdfs(boolean onS3) throws Exception {
        Place place = onS3 ? S3Proxy.running().endpoint().newBucket() : Hdfs.newFolder();
        Extracts extracts = new Extracts(root);
        extracts.project().yaml("""
                name: p
                sources:
                  a: {files: "a/*", extract: {%1$s table: t}}
                  b: {files: "b/*", extract: {%1$s table: t, cursor: n}}
                """.formatted(SQLITE));
        sqlite(extracts.project(), "CREATE TABLE t AS SELECT 1 n");
        Path folder = extracts.project().folder();
        place.call("extract", folder).ok();
        assertThat(place.call("extract", folder).ok().out()).contains("a: unchanged", "b: nothing new");
        sqlite(extracts.project(), "INSERT INTO t VALUES (2)");

        assertThat(place.call("extract", folder).ok().out()).contains("a: replaced", "b: landed 1 row");

        assertThat(Extracts.lines(place.storage(), place.path("raw/p/a/a.parquet")))
                .containsExactly("n", "1", "2");
        assertThat(place.storage().list(place.path("raw/p/a"))).hasSize(1);
        assertThat(place.storage().list(place.path("raw/p/b"))).hasSize(2);
    }

    @Test
    void otherVerbsNeedNeitherTheDatabaseNorItsPassword() throws Exception {
        Extracts extracts = new Extracts(root)
                .define("", "url: '" + Postgres.newDatabase().url() + "', table: t, password_env: NO_SUCH_VARIABLE");
        extracts.project().raw("t/2024-03-01/by hand.csv", "n", "1");

        assertThat(extracts.call().exit()).isEqualTo(2);
        for (String verb : List.of("plan", "run", "status", "maintain")) {
            extracts.project().call(verb).ok();
        }
    }

    @Test
    void anOpenLineageEventLeadsFromTheTableToTheSourcesFolder() throws Exception {
        Postgres database = Postgres.newDatabase();
        database.execute("CREATE TABLE t AS SELECT 1 n");
        Extracts extracts = new Extracts(root).define("", connection(database) + ", table: T");
        List<JsonNode> events = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            events.add(Json.parse(new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        server.start();
        String setting = "spark.lakesmith.secret.openlineage.url";
        System.setProperty(setting, "http://127.0.0.1:" + server.getAddress().getPort());
        try {
            extracts.extract();
        } finally {
            System.clearProperty(setting);
            server.stop(0);
        }

        JsonNode last = events.stream()
                .filter(event -> event.path("eventType").asText().equals("COMPLETE"))
                .findFirst()
                .orElseThrow();
        assertThat(last.at("/job/name").asText()).isEqualTo("p.extract");
        assertThat(last.at("/inputs/0/namespace").asText()).isEqualTo("postgres://127.0.0.1:" + database.port());
        assertThat(last.at("/inputs/0/name").asText()).isEqualTo(database.name() + ".public.t");
        assertThat(last.at("/outputs/0/name").asText()).endsWith("/raw/t");
        assertThat(last.at("/outputs/0/outputFacets/outputStatistics/rowCount").asInt())
                .isEqualTo(1);
    }
}
