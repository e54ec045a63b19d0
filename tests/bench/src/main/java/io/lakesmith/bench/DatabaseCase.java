package io.lakesmith.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** Times rows out of PostgreSQL and back, against psql's copy. What comes back must equal what left. */
final class DatabaseCase {
    private static final String HEAP = "1g";
    private static final double LIMIT = 3;
    private static final String SALES = """
            CREATE TABLE sales AS SELECT
              n::bigint AS id,
              DATE '2020-01-01' + n %% 1800 AS day,
              TIMESTAMPTZ '2020-01-01 00:00Z' + n * INTERVAL '31.000007 s' AS sold_at,
              abs(hashint4(n) %% 1900) AS store,
              'City ' || abs(hashint4(n + 1) %% 400) AS city,
              left(md5(n::text), 20) AS invoice,
              (abs(hashint4(n + 2) %% 1000000) / 100.0)::numeric(12,2) AS amount,
              CASE WHEN n %% 10 > 0 THEN n %% 1000 / 7::float8 END AS litres,
              n %% 3 = 0 AS returned
            FROM generate_series(1, %d) n""";
    private static final String PIPELINE = """
            name: shop
            sources:
              sales:
                files: "*"
                extract: {url: "%1$s", table: sales, user: etl, password_env: PGPASSWORD}
            silver:
              sales:
                columns: {id: long, day: date, sold_at: timestamp, store: int, city: string, invoice: string,
                          amount: "decimal(12,2)", litres: double, returned: boolean}
            exports:
              - {table: silver.sales, to: "%1$s", as: back, lineage: false, user: etl, password_env: PGPASSWORD}
            """;

    private final Commands commands;
    private final PostgresServer server;
    private final Path folder;
    private final int runs;

    private DatabaseCase(Commands commands, PostgresServer server, Path folder, int runs) {
        this.commands = commands;
        this.server = server;
        this.folder = folder;
        this.runs = runs;
    }

    static Verdict measure(Commands commands, WorkFolder work, int runs, int rows) throws IOException {
        try (PostgresServer server = PostgresServer.start(UUID.randomUUID().toString())) {
            return new DatabaseCase(commands, server, work.fresh("lakesmith/database"), runs).measure(rows);
        }
    }

    private Verdict measure(int rows) throws IOException {
        Files.writeString(folder.resolve("pipeline.yaml"), PIPELINE.formatted(server.url("postgres")));
        sql(SALES.formatted(rows), "VACUUM FREEZE sales", "CREATE TABLE back (LIKE sales)");
        String right = checksum("sales");

        Series copyOut = new Series(runs, () -> timed("psql's \\copy to a file", copy("sales TO")));
        Verdict out = Verdict.slower(new Series(runs, this::extract), copyOut, "\\copy to", LIMIT);
        Measurement.of("the load, which does not count", lakesmith("run"), log());

        Series copyIn = new Series(runs, () -> {
            sql("TRUNCATE back");
            return timed("psql's \\copy from that file", copy("back FROM"));
        });
        Series intoEmpty = new Series(runs, () -> export("into an empty table", "TRUNCATE back", right));
        Series overOld = new Series(runs, () -> export("over as many old rows", "VACUUM FREEZE back", right));
        Series.inTurn(copyIn, intoEmpty, overOld);
        return out.and(Verdict.slower(intoEmpty, copyIn, "\\copy from, into an empty table", LIMIT))
                .and(Verdict.slower(overOld, copyIn, "\\copy from, over old rows", LIMIT))
                .and(kills());
    }

    private Measurement extract() throws IOException {
        WorkFolder.delete(folder.resolve("raw"));
        Files.createDirectory(folder.resolve("raw"));
        return timed("Lakesmith's extract", lakesmith("extract"));
    }

    private Measurement export(String how, String preparation, String right) throws IOException {
        sql(preparation);
        Measurement measured = timed("Lakesmith's export " + how, lakesmith("export", "--force"));
        expect(right, "The rows that came back differ from those that left.");
        return measured;
    }

    private Verdict kills() throws IOException {
        sql("UPDATE back SET city = 'Old' WHERE id % 1000 = 1");
        String old = checksum("back");
        for (String statement : List.of("COPY", "INSERT")) {
            Process export = lakesmith("export", "--force")
                    .redirectErrorStream(true)
                    .redirectOutput(log().toFile())
                    .start();
            while (sessions("state = 'active' AND query LIKE '%" + statement + " %'") == 0) {
                if (!export.isAlive()) {
                    throw new BenchmarkFailure("The export ended before it could be killed. Give it more rows.");
                }
            }
            export.destroyForcibly().onExit().join();
            while (sessions("true") > 0) {
                sql("SELECT pg_sleep(0.2)");
            }
            expect(old, "An export that was killed during its " + statement + " changed the target.");
        }
        return new Verdict(List.of(), List.of("Killed while loading, and while swapping, it left the old rows"));
    }

    private int sessions(String condition) throws IOException {
        return Integer.parseInt(
                sql("SELECT count(*) FROM pg_stat_activity WHERE application_name = 'lakesmith' AND " + condition));
    }

    private void expect(String right, String otherwise) throws IOException {
        if (!checksum("back").equals(right)) {
            throw new BenchmarkFailure(otherwise);
        }
    }

    private String checksum(String table) throws IOException {
        return sql("SELECT count(*), sum(hash_record_extended(t, 0)) FROM " + table + " t");
    }

    /** No run pays for the pages that the one before it left unwritten. */
    private Measurement timed(String label, ProcessBuilder command) throws IOException {
        sql("CHECKPOINT");
        return Measurement.of(label, command, log());
    }

    private ProcessBuilder copy(String tableAndDirection) {
        return server.psql("\\copy " + tableAndDirection + " 'sales.csv' CSV").directory(folder.toFile());
    }

    private ProcessBuilder lakesmith(String verb, String... options) {
        ProcessBuilder command = commands.lakesmith(verb, folder, folder.resolve("raw"), folder.resolve("lake"), HEAP);
        command.command().addAll(List.of(options));
        return server.withPassword(command);
    }

    private String sql(String... statements) throws IOException {
        return PostgresServer.outputOf(server.psql(statements));
    }

    private Path log() {
        return folder.resolve("last.log");
    }
}
