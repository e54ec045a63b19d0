package io.lakesmith.engine.export.database;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.database.Connector;
import io.lakesmith.engine.database.DatabaseErrors;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Progress;
import io.lakesmith.spec.Database;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes the changed tables of one database in one transaction: all targets are examined, then all rows are staged, and
 * only then is any swapped. After a failure the transaction is rolled back, and begun again without that table.
 */
@Internal
public final class DatabaseExport {
    private final Progress progress;
    private final List<Load> loads;
    private final boolean allOrNone;
    private final Map<Load, Outcome> outcomes = new HashMap<>();

    /** Those to blame if the present step fails. */
    private List<Load> atWork;

    /** Is told of the loads that will be written, before any is. */
    public interface Notice {
        void of(List<Load> due) throws IOException;
    }

    /**
     * @param loads all with one login
     * @param allOrNone whether one failure withholds the other tables
     */
    public DatabaseExport(Progress progress, List<Load> loads, boolean allOrNone) {
        this.progress = progress;
        this.loads = loads;
        this.allOrNone = allOrNone;
        atWork = loads;
    }

    /** Returns an outcome for each load, in their order. */
    public List<Outcome> run(Connector connector, Notice beforeWriting) {
        Database database = databaseOf(loads.get(0));
        try (Connection connection = connector.open(database, Connector.Use.WRITE)) {
            Dialect dialect = dialectOf(database, Statements.on(connection));
            skipUnchanged(dialect);
            beforeWriting.of(pending());
            while (!pending().isEmpty()) {
                attempt(dialect);
            }
        } catch (SQLException | IOException | RuntimeException e) {
            fail(pending(), e);
        }
        return loads.stream().map(load -> requireNonNull(outcomes.get(load))).toList();
    }

    private Dialect dialectOf(Database database, Statements sql) throws SQLException {
        if (database.isPostgres()) {
            return new PostgresDialect(sql, progress);
        }
        return database.isSqlite() ? new SqliteDialect(sql) : new JdbcDialect(sql);
    }

    private List<Load> pending() {
        return loads.stream().filter(load -> !outcomes.containsKey(load)).toList();
    }

    private void skipUnchanged(Dialect dialect) {
        Map<String, Load> taken = new HashMap<>();
        for (Load load : loads) {
            try {
                Target target = dialect.locate(load.entry().as());
                Load earlier = taken.putIfAbsent(target.sql(), load);
                if (earlier != null) {
                    fail(List.of(earlier, load), load.entry().sameTargetAs(earlier.entry()));
                } else if (load.mark() != null && target.exists() && dialect.holds(target, load.mark())) {
                    outcomes.put(load, new Outcome.Unchanged());
                }
            } catch (SQLException | LakesmithException e) {
                fail(List.of(load), e);
            }
        }
    }

    private void attempt(Dialect dialect) throws SQLException {
        List<Load> due = pending();
        if (allOrNone && outcomes.values().stream().anyMatch(Outcome.Failed.class::isInstance)) {
            due.forEach(load -> outcomes.put(load, new Outcome.Withheld()));
            return;
        }
        try {
            outcomes.putAll(write(dialect, due));
        } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
            fail(atWork, e);
            dialect.rollback();
        }
    }

    private Map<Load, Outcome> write(Dialect dialect, List<Load> due) throws SQLException, IOException {
        atWork = due;
        dialect.begin(due.stream()
                .map(load -> load.entry().as().get(load.entry().as().size() - 1))
                .toList());
        Map<Load, Replacement> replacements = new LinkedHashMap<>();
        for (Load load : due) {
            atWork = List.of(load);
            replacements.put(
                    load,
                    dialect.prepare(
                            dialect.locate(load.entry().as()), load.rows().get()));
        }
        for (Map.Entry<Load, Replacement> each : replacements.entrySet()) {
            atWork = List.of(each.getKey());
            dialect.stage(each.getValue());
        }
        swap(dialect, replacements);
        Map<Load, Outcome> written = new HashMap<>();
        for (Map.Entry<Load, Replacement> each : replacements.entrySet()) {
            atWork = List.of(each.getKey());
            Replacement done = each.getValue();
            written.put(each.getKey(), new Outcome.Written(done.rows, dialect.mark(done), List.copyOf(done.notes)));
        }
        atWork = due;
        dialect.commit();
        return written;
    }

    private void swap(Dialect dialect, Map<Load, Replacement> replacements) throws SQLException, IOException {
        Map<Load, Replacement> linked = new LinkedHashMap<>();
        for (Map.Entry<Load, Replacement> each : replacements.entrySet()) {
            if (each.getValue().linked) {
                linked.put(each.getKey(), each.getValue());
            } else {
                atWork = List.of(each.getKey());
                dialect.swap(List.of(each.getValue()));
            }
        }
        if (!linked.isEmpty()) {
            atWork = List.copyOf(linked.keySet());
            dialect.swap(List.copyOf(linked.values()));
        }
    }

    private void fail(List<Load> failed, Exception cause) {
        for (Load load : failed) {
            outcomes.put(
                    load,
                    new Outcome.Failed(
                            cause instanceof SQLException thrown
                                    ? DatabaseErrors.explain(databaseOf(load), "The database failed", thrown)
                                    : Failures.explain(cause)));
        }
    }

    private static Database databaseOf(Load load) {
        return requireNonNull(load.entry().database());
    }
}
