package io.lakesmith.cli.prompt;

import io.lakesmith.cli.text.ResultFormat;
import io.lakesmith.engine.Queries;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.ReadableTables;
import io.lakesmith.spark.SqlWarmUp;
import io.lakesmith.spark.sql.SmallQuery;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Sql;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;

/**
 * Starts Spark and runs small queries of the usual kinds while the prompt waits for input. Beside a first statement
 * that came before that, it only loads the compiler: a whole query would still be running when the second comes.
 */
final class WarmUp implements AutoCloseable {
    private static final Duration IDLE = Duration.ofMillis(100);
    private static final Duration LONGEST_QUERY = Duration.ofSeconds(10);

    /** The first loads classes, and the others have the JVM compile them. */
    private static final int ROUNDS = 3;

    private static final long MOST_ROWS = 2000;
    private static final List<String> QUERIES = List.of(
            "SELECT count(*) AS n, sum(hash(*)), max(hash(*)) FROM %1$s",
            "SELECT hash(*) AS h, count(*), avg(1.5) FROM %1$s WHERE hash(*) > 0 GROUP BY h ORDER BY h DESC LIMIT 5",
            "SELECT * FROM %1$s",
            "WITH t AS (SELECT hash(*) AS h FROM %1$s) SELECT count(DISTINCT h) FROM t JOIN (SELECT DISTINCT h FROM t) USING (h)");

    private final Workspaces workspaces;
    private final ResultFormat format;
    private final Thread thread = new Thread(this::run, "lakesmith prompt warm-up");
    private volatile boolean busy;
    private volatile long idleSince;
    private volatile boolean closed;

    WarmUp(Workspaces workspaces, ResultFormat format) {
        this.workspaces = workspaces;
        this.format = format;
    }

    void start() {
        idleSince = System.nanoTime();
        thread.setDaemon(true);
        thread.start();
    }

    void pause() {
        busy = true;
    }

    void resume() {
        idleSince = System.nanoTime();
        busy = false;
    }

    private void run() {
        try {
            boolean compiles = false;
            for (int done = 0; done < ROUNDS * QUERIES.size() && !closed; ) {
                if (!compiles && workspaces.haveSpark()) {
                    SqlWarmUp.compiler();
                    compiles = true;
                } else if (!busy && System.nanoTime() - idleSince >= IDLE.toNanos()) {
                    ask(QUERIES.get(done++ % QUERIES.size()));
                } else {
                    LockSupport.parkNanos(IDLE.toNanos() / 10);
                }
            }
        } catch (Exception e) {
            LoggerFactory.getLogger(WarmUp.class).info("The warm-up ended early", e);
        }
    }

    private void ask(String query) throws IOException {
        Workspace workspace = workspaces.next();
        if (closed) {
            return;
        }
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        ReadableTables tables = new ReadableTables(workspace);
        String small = PipelineTables.all(workspace.pipeline()).stream()
                .map(Relation::of)
                .filter(table ->
                        tables.rows(table).orElse(0L) > 0 && tables.rows(table).orElseThrow() <= MOST_ROWS)
                .reduce((earlier, later) -> later)
                .map(ReadableTables::inSql)
                .orElse("VALUES ('a', 1)");
        Sql sql = new Sql(query.formatted(small), new Location("warm-up", 1));
        format.print(SmallQuery.fitted(new Queries(workspace).query(sql).rows()), nowhere);
    }

    /** A Spark that is left half started would leave its temporary folders behind. */
    @Override
    public void close() {
        closed = true;
        try {
            thread.join(LONGEST_QUERY.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
