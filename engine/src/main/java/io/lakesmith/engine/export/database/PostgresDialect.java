package io.lakesmith.engine.export.database;

import io.lakesmith.base.Digest;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.export.rows.Field;
import io.lakesmith.engine.export.rows.TableRows;
import io.lakesmith.runtime.Progress;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Stages in a temporary table, which writes no log and cannot outlive its transaction, and swaps with DELETE and INSERT.
 * TRUNCATE or a rename would block readers, and show an empty table to those with an older snapshot.
 */
final class PostgresDialect implements Dialect {
    private static final String OWN_PARTS =
            "(SELECT CAST(? AS regclass) UNION SELECT relid FROM pg_partition_tree(CAST(? AS regclass)))";

    private final Statements sql;
    private final Connection connection;
    private final Progress progress;
    private final int longestName;
    private int stagingTables;

    PostgresDialect(Statements sql, Progress progress) throws SQLException {
        this.sql = sql;
        this.progress = progress;
        connection = sql.connection();
        longestName = Integer.parseInt(sql.texts("SHOW max_identifier_length").get(0));
    }

    @Override
    public Target locate(List<String> name) throws SQLException {
        Names.checkLength(name, longestName);
        String table = name.get(name.size() - 1);
        List<String> schemas = name.size() == 1
                ? sql.texts("SELECT unnest(current_schemas(false))")
                : List.of(spelled(name.get(0), "SELECT nspname FROM pg_namespace WHERE nspname IN (?, ?)")
                        .orElse(name.get(0)));
        if (schemas.isEmpty()) {
            throw LakesmithException.usage("The user's search_path has no schema. Name one, as in as: SCHEMA.NAME.");
        }
        for (String schema : schemas) {
            Optional<String> found = spelled(
                    table,
                    "SELECT relname FROM pg_class JOIN pg_namespace n ON n.oid = relnamespace"
                            + " WHERE relname IN (?, ?) AND nspname = ?",
                    schema);
            if (found.isPresent()) {
                return target(schema, found.get(), true);
            }
        }
        return target(schemas.get(0), table, false);
    }

    /** The name as it is written, or else as SQL would read it without quotes. */
    private Optional<String> spelled(String name, String query, String... further) throws SQLException {
        List<String> parameters = new ArrayList<>(List.of(name, name.toLowerCase(Locale.ROOT)));
        parameters.addAll(List.of(further));
        return Names.among(sql.texts(query, parameters.toArray(String[]::new)), found -> found, name);
    }

    private Target target(String schema, String table, boolean exists) {
        return new Target(schema, table, sql.quoted(schema) + "." + sql.quoted(table), exists);
    }

    /** Each row tells which transaction wrote it, so any change since shows. */
    @Override
    public String mark(Replacement replacement) throws SQLException {
        return shapeOf(replacement.target) + " " + replacement.rows + " "
                + sql.texts("SELECT txid_current() % 4294967296").get(0);
    }

    @Override
    public boolean holds(Target target, String mark) throws SQLException {
        String[] parts = mark.split(" ", -1);
        return parts.length == 3
                && parts[0].equals(shapeOf(target))
                && mayRead(target)
                && sql.isTrue(
                        "SELECT count(*) = CAST(? AS bigint) AND coalesce(bool_and(xmin = CAST(? AS xid)), true) FROM "
                                + target.sql(),
                        parts[1],
                        parts[2]);
    }

    private String shapeOf(Target target) throws SQLException {
        return Digest.of(
                sql.texts("SELECT CAST(CAST(? AS regclass) AS oid)", target.sql()),
                PostgresColumns.of(sql, target).stream()
                        .map(column -> column.name() + " " + column.declared())
                        .toList());
    }

    private boolean mayRead(Target target) throws SQLException {
        return sql.isTrue("SELECT has_table_privilege(?, 'SELECT')", target.sql());
    }

    @Override
    public void begin(List<String> tables) throws SQLException {
        connection.setAutoCommit(false);
        // With an older snapshot, the DELETE would miss the rows of an export that this one has waited for.
        sql.run("SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET CONSTRAINTS ALL IMMEDIATE;"
                + " SET LOCAL extra_float_digits = 3; SET LOCAL jit = off");
        for (String table : tables.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .sorted()
                .toList()) {
            String key = "(" + "lakesmith".hashCode() + ", " + table.hashCode() + ")";
            if (!sql.isTrue("SELECT pg_try_advisory_xact_lock" + key)) {
                progress.say("Waiting for another export to " + table);
                sql.run("SELECT pg_advisory_xact_lock" + key);
            }
        }
    }

    @Override
    public Replacement prepare(Target target, TableRows rows) throws SQLException {
        Names.checkLength(rows.fields().stream().map(Field::name).toList(), longestName);
        if (!target.exists()) {
            create(target, rows);
            return new Replacement(target, fit(target, rows), false, target.sql());
        }
        refuseUnsuitable(target);
        // It keeps writers and changes of the columns out, and lets readers in.
        sql.run("LOCK TABLE " + target.sql() + " IN SHARE ROW EXCLUSIVE MODE");
        Dialect.refuseCascades(sql.texts(
                "SELECT conname || ' on ' || CAST(conrelid AS regclass) FROM pg_constraint"
                        + " WHERE contype = 'f' AND confdeltype IN ('c', 'n', 'd') AND confrelid IN " + OWN_PARTS,
                target.sql(),
                target.sql()));
        boolean linked = sql.isTrue(
                "SELECT EXISTS (SELECT FROM pg_constraint, " + OWN_PARTS
                        + " AS parts (part) WHERE contype = 'f' AND part IN (conrelid, confrelid))",
                target.sql(),
                target.sql());
        stagingTables++;
        return new Replacement(target, fit(target, rows), linked, "pg_temp.lakesmith_staging_" + stagingTables);
    }

    private Fit fit(Target target, TableRows rows) throws SQLException {
        return Fit.of(rows, PostgresColumns.of(sql, target), PostgresColumns::typeFor);
    }

    private void create(Target target, TableRows rows) throws SQLException {
        String schema = target.schema();
        if (schema != null
                && sql.texts("SELECT nspname FROM pg_namespace WHERE nspname = ?", schema)
                        .isEmpty()) {
            sql.run("CREATE SCHEMA " + sql.quoted(schema));
        }
        sql.run("CREATE TABLE " + target.sql() + declared(rows.fields(), PostgresColumns::typeFor));
    }

    private String declared(List<Field> fields, Function<Field, String> typeFor) {
        return fields.stream()
                .map(field -> sql.quoted(field.name()) + " " + typeFor.apply(field))
                .collect(Collectors.joining(", ", " (", ")"));
    }

    private void refuseUnsuitable(Target target) throws SQLException {
        String kind = sql.texts("SELECT relkind FROM pg_class WHERE oid = CAST(? AS regclass)", target.sql())
                .get(0);
        if (!kind.matches("[rp]")) {
            throw Dialect.noTable(
                    switch (kind) {
                        case "v" -> "view";
                        case "m" -> "materialized view";
                        case "f" -> "foreign table";
                        default -> "sequence, index or type";
                    });
        }
        if (sql.isTrue("SELECT row_security_active(CAST(? AS regclass))", target.sql())) {
            throw LakesmithException.refused("The target has row security, which may hide old rows from this user so"
                    + " that they would stay. Export as a user that is exempt from it, such as one with BYPASSRLS.");
        }
        List<String> heirs = sql.texts(
                "SELECT CAST(inhrelid AS regclass) FROM pg_inherits WHERE inhparent = CAST(? AS regclass)",
                target.sql());
        if (kind.equals("r") && !heirs.isEmpty()) {
            throw LakesmithException.refused("Replacing the target's rows would empty the tables that inherit from it: "
                    + String.join(", ", heirs) + ". Export to another table.");
        }
    }

    /** A new target is its own staging table. Frozen rows make it whole even for a reader with an older snapshot. */
    @Override
    public void stage(Replacement replacement) throws SQLException, IOException {
        boolean created = !replacement.target.exists();
        if (!created) {
            sql.run("CREATE TEMPORARY TABLE " + replacement.staging
                    + declared(replacement.fit.fields(), PostgresColumns::stagingTypeFor) + " ON COMMIT DROP");
        }
        replacement.rows = PostgresCopy.send(
                connection,
                "COPY " + replacement.staging + " FROM STDIN (FORMAT binary, FREEZE)",
                replacement.fit,
                created);
    }

    @Override
    public void swap(List<Replacement> replacements) throws SQLException {
        Replacement first = replacements.get(0);
        if (first.linked) {
            swapInOneStatement(replacements);
        } else if (first.target.exists()) {
            sql.run("DELETE FROM " + first.target.sql());
            Statements.checkCount(sql.execute(insert(first)), first.rows);
        }
        for (Replacement replacement : replacements) {
            Target target = replacement.target;
            if (mayRead(target)
                    && sql.isTrue(
                            "SELECT bool_or(relhastriggers OR relhasrules) FROM pg_class WHERE oid IN " + OWN_PARTS,
                            target.sql(),
                            target.sql())) {
                Statements.checkCount(sql.count(target.sql()), replacement.rows);
            }
        }
    }

    /** Foreign keys are checked when a statement ends, so a row may go and come back while others refer to it. */
    private void swapInOneStatement(List<Replacement> replacements) throws SQLException {
        List<String> steps = new ArrayList<>();
        List<String> counts = new ArrayList<>();
        for (Replacement replacement : replacements) {
            int number = counts.size();
            steps.add("gone" + number + " AS (DELETE FROM " + replacement.target.sql() + " RETURNING 1)");
            // The condition has the DELETE finish first, or the new rows would clash with the old in a unique index.
            steps.add("come" + number + " AS (" + insert(replacement) + " WHERE (SELECT count(*) FROM gone" + number
                    + ") >= 0 RETURNING 1)");
            counts.add("SELECT " + number + ", count(*) FROM come" + number);
        }
        List<Long> inserted = sql.query(
                "WITH " + String.join(", ", steps) + " " + String.join(" UNION ALL ", counts) + " ORDER BY 1",
                row -> row.getLong(2));
        for (int index = 0; index < replacements.size(); index++) {
            Statements.checkCount(inserted.get(index), replacements.get(index).rows);
        }
    }

    private String insert(Replacement replacement) {
        List<Field> fields = replacement.fit.fields();
        return "INSERT INTO " + replacement.target.sql() + " (" + replacement.columns(sql)
                + ") OVERRIDING SYSTEM VALUE SELECT "
                + IntStream.range(0, fields.size())
                        .mapToObj(index -> PostgresColumns.converted(
                                sql.quoted(fields.get(index).name()),
                                fields.get(index),
                                replacement.fit.columns().get(index)))
                        .collect(Collectors.joining(", "))
                + " FROM " + replacement.staging;
    }

    @Override
    public void commit() throws SQLException {
        connection.commit();
    }

    @Override
    public void rollback() throws SQLException {
        connection.rollback();
    }
}
