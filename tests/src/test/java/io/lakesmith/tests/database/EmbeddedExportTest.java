package io.lakesmith.tests.database;

import static io.lakesmith.tests.database.ExportedShop.actions;
import static io.lakesmith.tests.database.ExportedShop.each;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Exports to SQLite, and to H2 for any other database. */
class EmbeddedExportTest {
    private static final String SQLITE = "to: \"jdbc:sqlite:marts.db\", ";

    @TempDir
    Path folder;

    private ExportedShop shop;

    @BeforeEach
    void copy() throws IOException {
        shop = new ExportedShop(folder);
    }

    private Connection sqlite() throws SQLException {
        return DriverManager.getConnection(
                "jdbc:sqlite:" + shop.project().folder().resolve("marts.db"));
    }

    private static void execute(Connection connection, String script) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(script);
        }
    }

    @Test
    void sqliteGetsEveryValueExactly() throws SQLException {
        Lakesmith.Result result = shop.exports(SQLITE + "table: nested, as: 'x\"; --'", SQLITE + "table: lines")
                .export()
                .ok();
        assertThat(result.out()).contains("the text NaN stands in 1 cell");
        try (Connection marts = sqlite()) {
            assertThat(
                            Postgres.rows(
                                    marts,
                                    "SELECT \"a\"\"--?'\", wide, typeof(wide), iif(id = 3, ratio = 0.1 + 0.2, ratio), day, at,"
                                            + " late, quote(bytes), flag, big, doc ->> '$.m.k\"' FROM \"x\"\"; --\" ORDER BY id"))
                    .containsExactly(
                            "a'b\"c\t\n\\.\n\\N é😀|-1234567890123456789012345678.0123456789|text|NaN|-0043-03-15"
                                    + "|1500-03-01 10:00:00.000001|2024-03-31 02:30:00.999999|X'00FF5C'|1|9223372036854775807|-0043-03-15",
                            "|0.0000000001|text|-Inf|1582-10-10|1969-12-31 23:59:59.500000|2024-01-01 00:00:00|X''|0|-1|1582-10-10",
                            "null|10000.0000000000|text|1|null|null|null|NULL|null|null|null");
            assertThat(Postgres.rows(marts, "SELECT hex(c) FROM lines ORDER BY line"))
                    .containsExactly("00", "01");
            assertThat(actions(shop.export().ok())).containsOnly("skipped");
            execute(marts, "UPDATE lines SET item = 5");
            assertThat(actions(shop.export().ok())).containsExactly("skipped", "exported");
        }
    }

    @Test
    void sqliteIsKeptFromConvertingDroppingOrMakingUpValues() throws SQLException {
        try (Connection marts = sqlite()) {
            execute(marts, """
                    CREATE TABLE lossy (id REAL, name STRING, price DECIMAL(12,2), day DATE, kind TEXT, owner TEXT NOT NULL);
                    CREATE TABLE numbered (line, item, maybe INTEGER PRIMARY KEY, c);
                    CREATE TABLE lenient (id, name, price, day, kind NOT NULL ON CONFLICT REPLACE DEFAULT 'x');
                    CREATE TABLE parent (id INTEGER PRIMARY KEY, name, price, day, kind);
                    CREATE TABLE child (id REFERENCES parent ON DELETE CASCADE);
                    CREATE VIEW shown AS SELECT name FROM parent;
                    INSERT INTO lenient (id) VALUES (9); INSERT INTO parent (id) VALUES (1), (9); INSERT INTO child VALUES (1), (9);
                    """);
            Lakesmith.Result result = shop.exports(
                            SQLITE + "table: items, as: lossy",
                            SQLITE + "table: lines, as: numbered",
                            SQLITE + "table: items, as: lenient",
                            SQLITE + "table: items, as: parent",
                            SQLITE + "table: items, as: shown",
                            SQLITE + "table: items")
                    .export();
            assertThat(result.exit()).isEqualTo(3);
            assertThat(each(result, "error"))
                    .satisfiesExactly(
                            error -> assertThat(error)
                                    .contains("id is REAL", "name is STRING", "price is DECIMAL(12,2)", "owner is only")
                                    .doesNotContain("day is"),
                            error -> assertThat(error).contains("maybe holds a null"),
                            error -> assertThat(error).contains("NOT NULL constraint failed: lenient.kind"),
                            error -> assertThat(error).contains("Rows of child would violate"),
                            error -> assertThat(error).contains("is a view"),
                            error -> assertThat(error).isEmpty());
            assertThat(Postgres.rows(marts, "SELECT id, (SELECT count(*) FROM child) FROM lenient"))
                    .containsExactly("9|2");

            execute(marts, "DELETE FROM child WHERE id = 9");
            shop.exports("to: \"jdbc:sqlite:marts.db?foreign_keys=on\", table: items, as: PARENT")
                    .export()
                    .ok();
            assertThat(Postgres.rows(marts, "SELECT name, (SELECT count(*) FROM child) FROM shown"))
                    .containsExactly("pen|1", "=ink|1");
        }
    }

    @Test
    void anyOtherDatabaseIsReachedThroughItsDriver() throws Exception {
        String url = "jdbc:h2:" + folder.resolve("other");
        String to = "to: \"" + url + "\", ";
        try (URLClassLoader jar = driverJar()) {
            Driver driver =
                    (Driver) jar.loadClass("org.h2.Driver").getConstructor().newInstance();
            try (Connection other = driver.connect(url, new Properties())) {
                execute(other, """
                        CREATE TABLE items (kind VARCHAR(9), "day" DATE, price DECIMAL(12,2), name VARCHAR(9), id INT PRIMARY KEY);
                        CREATE TABLE lossy (kind VARCHAR(9), "day" DATE, price DECIMAL(12,1), name VARCHAR(9), id REAL);
                        CREATE TABLE checked (kind VARCHAR(9) NOT NULL, "day" DATE, price DECIMAL(12,2), name VARCHAR(9), id INT);
                        INSERT INTO items (id) VALUES (9); INSERT INTO checked (kind) VALUES ('old')
                        """);
            }
            Lakesmith.Result result = shop.exports(
                            to + "table: odd",
                            to + "table: items",
                            to + "table: items, as: lossy",
                            to + "table: items, as: public.checked")
                    .export("--drivers", OtherDrivers.folder());
            assertThat(actions(result)).as(result.err()).containsExactly("exported", "exported", "failed", "failed");
            assertThat(result.err()).contains("PRICE is DECIMAL(12,1)", "ID is REAL");
            assertThat(actions(shop.export("--drivers", OtherDrivers.folder()))).startsWith("skipped", "skipped");
            try (Connection other = driver.connect(url, new Properties())) {
                assertThat(Postgres.rows(other, "SELECT wide, ratio, \"DAY\", \"AT\", late, big FROM odd WHERE id = 1"))
                        .containsExactly("-1234567890123456789012345678.0123456789|NaN|-0043-03-15"
                                + "|1500-03-01 10:00:00.000001+00|2024-03-31 02:30:00.999999+00|9223372036854775807");
                assertThat(Postgres.rows(other, "SELECT name FROM items UNION ALL SELECT kind FROM checked"))
                        .containsExactly("pen", "=ink", "old");
                assertThat(Postgres.rows(other, "SHOW TABLES")).hasSize(4);
            }
        }
    }

    private static URLClassLoader driverJar() throws IOException {
        try (Stream<Path> jars = Files.list(Path.of(OtherDrivers.folder()))) {
            return new URLClassLoader(
                    new URL[] {jars.findFirst().orElseThrow().toUri().toURL()});
        }
    }
}
