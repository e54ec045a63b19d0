package io.lakesmith.tests.database;

import static io.lakesmith.tests.database.ExportedShop.actions;
import static io.lakesmith.tests.database.ExportedShop.each;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class PostgresExportTest {
    private static final String ITEMS = "(id bigint PRIMARY KEY, name text, price numeric, day date, kind text)";
    private static final String WAITING =
            "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";

    @TempDir
    Path folder;

    private Postgres database;
    private ExportedShop shop;

    @BeforeEach
    void start() throws IOException, SQLException {
        database = Postgres.newDatabase();
        shop = new ExportedShop(folder.resolve("one"));
    }

    private String entry(String keys) {
        return "to: \"" + database.url() + "\", " + Postgres.login() + ", " + keys;
    }

    private Lakesmith.Result export(String... entries) {
        return shop.exports(Stream.of(entries).map(this::entry).toArray(String[]::new))
                .export();
    }

    private static CompletableFuture<Lakesmith.Result> inBackground(ExportedShop exporting) {
        return CompletableFuture.supplyAsync(exporting::export, work -> new Thread(work).start());
    }

    private void awaitWaiting(int sessions) throws SQLException, InterruptedException {
        while (database.rows(WAITING).size() < sessions) {
            Thread.sleep(20);
        }
    }

    @Test
    void missingTargetsAreCreatedAndEveryValueArrivesAsItIs() throws SQLException {
        String[] entries = {
            "table: gold.odd, as: 'x\"; DROP TABLE y; --'",
            "table: nested, as: 'New.\"a.b\"'",
            "table: items",
            "table: rejects"
        };
        assertThat(each(export(entries).ok(), "rows")).containsExactly("3", "3", "2", "1");
        for (int round = 0; round < 2; round++) {
            for (String table : List.of("\"x\"\"; DROP TABLE y; --\"", "\"New\".\"a.b\"")) {
                assertThat(database.rows(
                                "SELECT \"a\"\"--?'\", wide, ratio, half, day, at AT TIME ZONE 'UTC', late AT TIME ZONE 'UTC',"
                                        + " bytes, flag, small, big FROM " + table + " ORDER BY id"))
                        .containsExactly(
                                "a'b\"c\t\n\\.\n\\N é😀|-1234567890123456789012345678.0123456789|NaN|0.5|0044-03-15 BC"
                                        + "|1500-03-01 10:00:00.000001|2024-03-31 02:30:00.999999|\\x00ff5c|t|7|9223372036854775807",
                                "|0.0000000001|-Infinity|-1|1582-10-10|1969-12-31 23:59:59.5|2024-01-01 00:00:00|\\x|f|-7|-1",
                                "null|10000.0000000000|0.30000000000000004|null|null|null|null|null|null|null|null");
            }
            assertThat(database.rows("SELECT doc->'n'->>0, doc->'m' FROM \"New\".\"a.b\" WHERE id = 2"))
                    .containsExactly("0.0000000001|{\"k\\\"\": \"1582-10-10\"}");
            assertThat(database.rows("SELECT * FROM items ORDER BY id"))
                    .containsExactly("1|pen|1.50|2024-01-05|a/b", "2|=ink|-20000.05|2024-02-06|null");
            assertThat(actions(shop.export("--force").ok())).containsOnly("exported");
        }
        export("table: items, as: traced, lineage: true").ok();
        assertThat(database.rows("SELECT _file, _line FROM traced ORDER BY id")).containsExactly("a.csv|2", "a.csv|3");
    }

    @Test
    void aTargetKeepsItsViewsGrantsAndIndexesAndIsMatchedByName() throws SQLException {
        database.execute("""
                CREATE TYPE sort AS ENUM ('a/b'); CREATE DOMAIN money3 AS numeric(9,3);
                CREATE TABLE items (note text NOT NULL DEFAULT 'n', kind sort, day timestamp, price money3, "NAME" varchar(4),
                  id int GENERATED ALWAYS AS IDENTITY, twice int GENERATED ALWAYS AS (id * 2) STORED) PARTITION BY RANGE (id);
                CREATE TABLE low PARTITION OF items FOR VALUES FROM (0) TO (2);
                CREATE TABLE high PARTITION OF items DEFAULT;
                CREATE UNIQUE INDEX by_id ON items (id); CREATE VIEW shown AS SELECT * FROM items;
                GRANT SELECT ON items TO PUBLIC; INSERT INTO items (note) VALUES ('old'), ('old'), ('old');
                CREATE TABLE odd (id int, "a""--?'" text, wide numeric, ratio numeric, half float8, day date,
                  at timestamptz(6), late timestamp, bytes bytea, flag bool, small real, big numeric(19))
                """);
        Lakesmith.Result result =
                export("table: items, as: ITEMS", "table: odd").ok();
        assertThat(database.rows("SELECT * FROM shown ORDER BY id"))
                .containsExactly(
                        "n|a/b|2024-01-05 00:00:00|1.500|pen|1|2", "n|null|2024-02-06 00:00:00|-20000.050|=ink|2|4");
        assertThat(database.rows("SELECT to_regclass('by_id'), has_table_privilege('public', 'items', 'SELECT')"))
                .containsExactly("by_id|t");
        assertThat(database.rows("SELECT ratio FROM odd WHERE id = 3")).containsExactly("0.30000000000000004");
        assertThat(database.rows("SELECT late FROM odd WHERE id = 1")).containsExactly("2024-03-31 02:30:00.999999");
        assertThat(result.out())
                .contains("got null or their default: note", "got the time in UTC: late")
                .doesNotContain(Postgres.PASSWORD);
    }

    @Test
    void aTargetThatWouldChangeValuesIsRefusedWithEveryColumnNamed() throws SQLException {
        database.execute("""
                CREATE DOMAIN cents AS numeric(38,2);
                CREATE TABLE odd (id numeric(9,-1), "a""--?'" name, wide cents, ratio real, half int, day timestamptz,
                  at date, late timestamp(0), bytes text, small int GENERATED ALWAYS AS (1) STORED, big float8,
                  owner text NOT NULL);
                INSERT INTO odd (owner) VALUES ('old');
                CREATE TABLE short (id int, name varchar(3), price numeric, day date, kind text);
                CREATE TABLE padded (id int, name char(4), price numeric, day date, kind text);
                CREATE TABLE whole (id int, name text, price bigint, day date, kind text)
                """);
        Lakesmith.Result result = export(
                "table: odd",
                "table: items, as: short",
                "table: items, as: padded",
                "table: items, as: whole",
                "table: lines",
                "table: items, as: " + "é".repeat(32),
                "table: items");
        assertThat(result.exit()).isEqualTo(2);
        List<String> errors = each(result, "error");
        assertThat(errors.get(0))
                .contains("id is numeric(9,-1)", "--?' is name", "wide is cents", "Make it numeric(38,10)")
                .contains("ratio is real", "half is integer", "day is timestamp with", "at is date")
                .contains("late is timestamp(0)", "bytes is text", "small is generated", "big is double precision")
                .contains("flag is missing in the target. Add it as boolean", "owner is only in the target");
        assertThat(errors.get(1)).contains("name is character varying(3)", "cut a value of 4 characters");
        assertThat(errors.get(2)).contains("name is character(4)", "pad a value of 3 characters");
        assertThat(errors.get(3)).contains("price is bigint");
        assertThat(errors.get(4)).contains("c holds a NUL character");
        assertThat(errors.get(5)).contains("at most 63 bytes");
        assertThat(actions(result).get(6)).isEqualTo("exported");
        assertThat(database.rows("SELECT owner, to_regclass('lines'), (SELECT count(*) FROM items) FROM odd"))
                .containsExactly("old|null|2");
    }

    @Test
    void aTargetWhoseRowsCannotSimplyBeReplacedIsRefused() throws SQLException {
        String reader = "reader_" + database.name();
        database.execute("""
                CREATE TABLE parent %1$s; CREATE TABLE child (id bigint REFERENCES parent ON DELETE CASCADE);
                INSERT INTO parent VALUES (1); INSERT INTO child VALUES (1);
                CREATE VIEW shown AS SELECT * FROM parent;
                CREATE TABLE elder %1$s; CREATE TABLE heir () INHERITS (elder);
                CREATE TABLE kept (LIKE parent); INSERT INTO kept VALUES (9);
                CREATE FUNCTION keep() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
                CREATE TRIGGER keep BEFORE DELETE ON kept FOR EACH ROW EXECUTE FUNCTION keep();
                CREATE TABLE hidden %1$s; ALTER TABLE hidden ENABLE ROW LEVEL SECURITY; CREATE TABLE blind %1$s;
                CREATE ROLE %2$s LOGIN PASSWORD '%3$s'; GRANT ALL ON hidden TO %2$s; GRANT INSERT, DELETE ON blind TO %2$s
                """.formatted(ITEMS, reader, Postgres.PASSWORD));
        Lakesmith.Result result = shop.exports(
                        entry("table: items, as: parent"),
                        entry("table: items, as: shown"),
                        entry("table: items, as: elder"),
                        entry("table: items, as: kept"),
                        entry("table: items, as: hidden").replace("user: " + Postgres.USER, "user: " + reader),
                        entry("table: items, as: blind").replace("user: " + Postgres.USER, "user: " + reader))
                .export();
        assertThat(result.exit()).isEqualTo(3);
        assertThat(each(result, "error"))
                .satisfiesExactly(
                        error -> assertThat(error).contains("CASCADE", "child_id_fkey on child"),
                        error -> assertThat(error).contains("is a view"),
                        error -> assertThat(error).contains("inherit from it: heir"),
                        error -> assertThat(error).contains("holds 3 rows after it was sent 2"),
                        error -> assertThat(error).contains("row security"),
                        error -> assertThat(error).isEmpty());
        assertThat(database.rows(
                        "SELECT id FROM child UNION ALL SELECT id FROM kept UNION ALL SELECT count(*) FROM blind"))
                .containsExactly("1", "9", "2");
        assertThat(export("table: items", "table: odd, as: public.items").err()).contains("have the same target");
    }

    @Test
    void foreignKeysMustHoldOnlyOnceAllTablesAreSwapped() throws SQLException {
        database.execute("CREATE TABLE items " + ITEMS + """
                ; CREATE TABLE odd (id int PRIMARY KEY, "a""--?'" text, wide numeric, ratio numeric, half real, day date,
                  at timestamptz, late timestamptz, bytes bytea, flag bool, small int, big bigint);
                ALTER TABLE items ADD FOREIGN KEY (id) REFERENCES odd;
                CREATE TABLE uses (item bigint REFERENCES items DEFERRABLE INITIALLY DEFERRED);
                INSERT INTO odd VALUES (1), (9); INSERT INTO items VALUES (1), (9); INSERT INTO uses VALUES (1), (9)
                """);
        Lakesmith.Result refused = export("table: items", "table: odd", "table: items, as: apart");
        assertThat(actions(refused)).containsExactly("failed", "failed", "exported");
        assertThat(refused.exit()).isEqualTo(3);
        assertThat(refused.err()).contains("uses_item_fkey");
        database.execute("DELETE FROM uses WHERE item = 9");
        assertThat(actions(shop.export().ok())).containsExactly("exported", "exported", "skipped");
        assertThat(database.rows("SELECT name FROM uses JOIN items ON id = item"))
                .containsExactly("pen");
    }

    @Test
    void aPipelineThatPublishesTogetherChangesAllTablesOfADatabaseOrNone() throws SQLException {
        database.execute("CREATE TABLE items " + ITEMS
                + "; ALTER TABLE items ADD CHECK (price > 0); INSERT INTO items VALUES (9)");
        Lakesmith.Result result = shop.exports(entry("table: odd"), entry("table: items"))
                .publishingTogether()
                .export();
        assertThat(result.exit()).isEqualTo(3);
        assertThat(actions(result)).containsExactly("withheld", "failed");
        assertThat(database.rows("SELECT id, to_regclass('odd') FROM items")).containsExactly("9|null");
    }

    @Test
    void readersSeeOldRowsUntilTheCommitAndALostConnectionLeavesThem() throws Exception {
        database.execute("CREATE TABLE items " + ITEMS + """
                ; INSERT INTO items VALUES (9);
                CREATE FUNCTION pause() RETURNS trigger LANGUAGE plpgsql
                  AS 'BEGIN PERFORM pg_advisory_xact_lock(1); RETURN NULL; END';
                CREATE TRIGGER pause AFTER INSERT ON items EXECUTE FUNCTION pause()
                """);
        shop.exports(entry("table: odd"), entry("table: items"));
        try (Connection gate = database.connect();
                Connection early = database.connect()) {
            early.setAutoCommit(false);
            early.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            Postgres.rows(early, "SELECT 1");
            Postgres.rows(gate, "SELECT pg_advisory_lock(1)");
            CompletableFuture<Lakesmith.Result> cut = inBackground(shop);
            awaitWaiting(1);
            assertThat(database.rows("SELECT id, to_regclass('odd') FROM items"))
                    .containsExactly("9|null");
            database.rows("SELECT pg_terminate_backend(pid) FROM (" + WAITING + ") AS export");
            assertThat(cut.get().exit()).isEqualTo(1);
            assertThat(actions(cut.get())).containsOnly("failed");
            assertThat(database.rows("SELECT id, to_regclass('odd') FROM items"))
                    .containsExactly("9|null");
            assertThat(database.rows("SELECT relname FROM pg_class WHERE relname LIKE 'lakesmith%'"))
                    .isEmpty();

            Postgres.rows(gate, "SELECT pg_advisory_unlock(1)");
            shop.export().ok();
            assertThat(Postgres.rows(early, "SELECT id, (SELECT count(*) FROM odd) FROM items"))
                    .containsExactly("9|3");
        }
        assertThat(database.rows("SELECT id FROM items ORDER BY id")).containsExactly("1", "2");
    }

    @Test
    void exportsFromTwoLakesAtOnceTakeTurns() throws Exception {
        database.execute("CREATE TABLE items (id bigint, name text, price numeric, day date, kind text);"
                + " ALTER DATABASE " + database.name() + " SET default_transaction_isolation = 'repeatable read'");
        String[] entries = {entry("table: items"), entry("table: odd")};
        ExportedShop other = new ExportedShop(folder.resolve("two")).exports(entries);
        try (Connection writer = database.connect()) {
            writer.setAutoCommit(false);
            Postgres.rows(writer, "INSERT INTO items VALUES (9) RETURNING id");
            CompletableFuture<Lakesmith.Result> first = inBackground(shop.exports(entries));
            CompletableFuture<Lakesmith.Result> second = inBackground(other);
            awaitWaiting(2);
            Lakesmith.Result impatient = shop.export("--wait", "0s");
            assertThat(impatient.exit()).isEqualTo(4);
            writer.commit();
            assertThat(first.get().ok().err() + second.get().ok().err()).contains("Waiting for another export");
        }
        assertThat(database.rows("SELECT count(*), (SELECT count(*) FROM odd) FROM items"))
                .containsExactly("2|3");
    }

    @Test
    void anUnchangedTableIsSkippedUntilSomebodyElseChangesItsTarget() throws SQLException {
        export("table: items").ok();
        assertThat(actions(shop.export().ok())).containsExactly("skipped");
        database.execute("VACUUM FREEZE items");
        assertThat(shop.project().call("export").ok().out())
                .isEqualToIgnoringNewLines(
                        "Skipped silver.items to items in " + database.url() + ": unchanged since the last export");
        for (String change : List.of(
                "DROP TABLE items",
                "TRUNCATE items",
                "DELETE FROM items WHERE id = 1",
                "UPDATE items SET name = 'other' WHERE id = 1",
                "DROP TABLE items; CREATE TABLE items " + ITEMS + "; INSERT INTO items VALUES (1), (2)")) {
            database.execute(change);
            assertThat(actions(shop.export().ok())).as(change).containsExactly("exported");
            assertThat(database.rows("SELECT name FROM items ORDER BY id")).containsExactly("pen", "=ink");
        }
    }
}
