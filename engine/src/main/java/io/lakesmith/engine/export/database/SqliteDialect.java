package io.lakesmith.engine.export.database;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.engine.export.rows.Field;
import io.lakesmith.engine.export.rows.TableRows;
import java.io.IOException;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** Stages in a temporary table, which lies outside the database's file, so that only the swap writes to that. */
final class SqliteDialect implements Dialect {
    /** As SQLite's own functions write a time, so that the two compare as text. */
    private static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private static final DateTimeFormatter MICROSECONDS =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);

    private final Statements sql;
    private int stagingTables;
    private long notNumbers;

    SqliteDialect(Statements sql) throws SQLException {
        this.sql = sql;
        // So no ON DELETE runs. The keys are checked after the swap.
        sql.run("PRAGMA foreign_keys = OFF");
    }

    @Override
    public Target locate(List<String> name) throws SQLException {
        List<String> found = sql.texts(
                "SELECT name FROM sqlite_master WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE",
                name.get(0));
        String table = found.isEmpty() ? name.get(0) : found.get(0);
        return new Target(null, table, "main." + sql.quoted(table), !found.isEmpty());
    }

    @Override
    public String mark(Replacement replacement) throws SQLException {
        return Sample.of(sql, replacement.target.sql());
    }

    @Override
    public boolean holds(Target target, String mark) throws SQLException {
        return mark.equals(Sample.of(sql, target.sql()));
    }

    /** The driver's own transaction would take the write lock late, and then fail at once where this one waits. */
    @Override
    public void begin(List<String> tables) throws SQLException {
        sql.connection().setAutoCommit(false);
        sql.run("COMMIT");
        sql.run("BEGIN IMMEDIATE");
    }

    @Override
    public Replacement prepare(Target target, TableRows rows) throws SQLException {
        if (!target.exists()) {
            sql.run("CREATE TABLE " + target.sql()
                    + rows.fields().stream()
                            .map(field -> sql.quoted(field.name()) + " " + SqliteColumns.typeFor(field))
                            .collect(Collectors.joining(", ", " (", ")")));
        }
        String kind = sql.texts("SELECT type FROM pragma_table_list(?) WHERE schema = 'main'", target.name())
                .get(0);
        if (!kind.equals("table")) {
            throw Dialect.noTable(kind.equals("view") ? kind : kind + " table");
        }
        stagingTables++;
        return new Replacement(
                target,
                Fit.of(rows, SqliteColumns.of(sql, target), SqliteColumns::typeFor),
                !referringTables(target).isEmpty(),
                "temp.lakesmith_staging_" + stagingTables);
    }

    /** Those with a foreign key to the target, and the target itself if it has any. */
    private List<String> referringTables(Target target) throws SQLException {
        return sql.texts(
                "SELECT DISTINCT m.name FROM sqlite_master m, pragma_foreign_key_list(m.name) k"
                        + " WHERE m.type = 'table' AND ? COLLATE NOCASE IN (m.name, k.\"table\")",
                target.name());
    }

    @Override
    public void stage(Replacement replacement) throws SQLException, IOException {
        List<Field> fields = replacement.fit.fields();
        sql.run("CREATE TABLE " + replacement.staging + " (" + replacement.columns(sql) + ")");
        notNumbers = 0;
        Batches.load(
                sql,
                replacement,
                (insert, index, value) -> insert.setObject(index + 1, stored(fields.get(index), value)));
        if (notNumbers > 0) {
            replacement.notes.add(
                    "SQLite has no NaN, so the text NaN stands in " + Words.count(notNumbers, "cell") + ".");
        }
    }

    private @Nullable Object stored(Field field, @Nullable Object value) {
        if (value == null) {
            return null;
        }
        if (value instanceof Double number && number.isNaN()) {
            notNumbers++;
            return "NaN";
        }
        return switch (field.kind()) {
            case BOOLEAN, SHORT, INT, LONG, FLOAT, DOUBLE -> value;
            case DECIMAL -> ((BigDecimal) value).toPlainString();
            case TEXT, JSON -> Batches.text(field, value);
            case BINARY -> ((Binary) value).getBytes();
            case DATE -> LocalDate.ofEpochDay((Long) value).toString();
            case INSTANT -> Batches.time(value).format((Long) value % 1_000_000 == 0 ? SECONDS : MICROSECONDS);
        };
    }

    @Override
    public void swap(List<Replacement> replacements) throws SQLException {
        for (Replacement replacement : replacements) {
            String target = replacement.target.sql();
            sql.run("DELETE FROM " + target);
            // It overrules a constraint's own ON CONFLICT, which would drop or change rows.
            sql.run("INSERT OR ABORT INTO " + target + " (" + replacement.columns(sql) + ") SELECT * FROM "
                    + replacement.staging);
            Statements.checkCount(sql.count(target), replacement.rows);
        }
        for (Replacement replacement : replacements) {
            checkForeignKeys(replacement.target);
        }
    }

    private void checkForeignKeys(Target target) throws SQLException {
        for (String table : referringTables(target)) {
            List<String> parents = sql.texts(
                    "SELECT parent FROM pragma_foreign_key_check(?) WHERE ? COLLATE NOCASE IN (\"table\", parent) LIMIT 1",
                    table,
                    target.name());
            if (!parents.isEmpty()) {
                throw LakesmithException.refused("Rows of " + table + " would violate their foreign key to "
                        + parents.get(0) + ". Correct the data, or drop that key.");
            }
        }
    }

    @Override
    public void commit() throws SQLException {
        sql.connection().commit();
    }

    @Override
    public void rollback() throws SQLException {
        sql.connection().rollback();
    }
}
