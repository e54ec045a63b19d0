package io.lakesmith.engine.export.database;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Digest;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.export.rows.Field;
import io.lakesmith.engine.export.rows.TableRows;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * For any other database, in standard SQL. That has no temporary table on which all agree, and many commit each CREATE,
 * so a staging table would outlive a kill. The rows therefore go straight into the target, within the transaction. Only
 * a missing target is filled under another name, where it would otherwise show empty first.
 */
final class JdbcDialect implements Dialect {
    private final Statements sql;
    private final Connection connection;
    private final DatabaseMetaData metadata;
    private final JdbcColumns types;

    /** The tables that will become these targets. */
    private final Map<Target, Target> drafts = new LinkedHashMap<>();

    private record Listed(String name, String kind) {}

    JdbcDialect(Statements sql) throws SQLException {
        this.sql = sql;
        connection = sql.connection();
        metadata = connection.getMetaData();
        if (!metadata.supportsTransactions()) {
            throw LakesmithException.usage("The database has no transactions, so a failure would leave the target"
                    + " half written. Export to a file, and load that.");
        }
        types = new JdbcColumns(metadata);
    }

    @Override
    public Target locate(List<String> name) throws SQLException {
        Names.checkLength(name, metadata.getMaxTableNameLength());
        String table = name.get(name.size() - 1);
        String schema = name.size() == 1 ? connection.getSchema() : schemaNamed(name.get(0));
        Optional<Listed> found = listed(schema, table);
        return target(schema, found.isPresent() ? found.get().name() : folded(table), found.isPresent());
    }

    private String schemaNamed(String name) throws SQLException {
        List<String> all = Statements.all(
                metadata.supportsSchemasInDataManipulation() ? metadata.getSchemas() : metadata.getCatalogs(),
                row -> row.getString(1));
        return Names.among(all, schema -> schema, name)
                .orElseThrow(() -> LakesmithException.usage("There is no schema " + name + ". Create it first."));
    }

    /** Where a database has no schemas, its catalogs stand for them. */
    private @Nullable String catalogOf(@Nullable String schema) throws SQLException {
        return schema == null || metadata.supportsSchemasInDataManipulation() ? connection.getCatalog() : schema;
    }

    private @Nullable String trueSchema(@Nullable String schema) throws SQLException {
        return metadata.supportsSchemasInDataManipulation() ? schema : null;
    }

    private Optional<Listed> listed(@Nullable String schema, String table) throws SQLException {
        String wanted = trueSchema(schema);
        List<Listed> all = Statements.all(
                        metadata.getTables(catalogOf(schema), wanted, "%", null),
                        row -> wanted == null || wanted.equals(row.getString("TABLE_SCHEM"))
                                ? Optional.of(new Listed(row.getString("TABLE_NAME"), row.getString("TABLE_TYPE")))
                                : Optional.<Listed>empty())
                .stream()
                .flatMap(Optional::stream)
                .toList();
        boolean anyCase = !metadata.supportsMixedCaseQuotedIdentifiers();
        String unquoted =
                metadata.storesUpperCaseIdentifiers() ? table.toUpperCase(Locale.ROOT) : table.toLowerCase(Locale.ROOT);
        return Names.among(all, Listed::name, table)
                .filter(found ->
                        anyCase || found.name().equals(table) || found.name().equals(unquoted));
    }

    /** A plain name gets the case in which a query finds it without quotes. */
    private String folded(String name) throws SQLException {
        return name.matches("[a-z_][a-z0-9_]*") && metadata.storesUpperCaseIdentifiers()
                ? name.toUpperCase(Locale.ROOT)
                : name;
    }

    private Target target(@Nullable String schema, String table, boolean exists) {
        return new Target(schema, table, (schema == null ? "" : sql.quoted(schema) + ".") + sql.quoted(table), exists);
    }

    @Override
    public String mark(Replacement replacement) throws SQLException {
        return Sample.of(sql, replacement.staging);
    }

    @Override
    public boolean holds(Target target, String mark) throws SQLException {
        return mark.equals(Sample.of(sql, target.sql()));
    }

    @Override
    public void begin(List<String> tables) throws SQLException {
        connection.setAutoCommit(false);
    }

    @Override
    public Replacement prepare(Target target, TableRows rows) throws SQLException {
        Names.checkLength(rows.fields().stream().map(Field::name).toList(), metadata.getMaxColumnNameLength());
        Target filled = target.exists() ? target : create(target, rows);
        String catalog = catalogOf(filled.schema());
        String schema = trueSchema(filled.schema());
        boolean linked = false;
        if (target.exists()) {
            String kind = listed(target.schema(), target.name()).orElseThrow().kind();
            if (!kind.matches("(?i)(BASE )?TABLE")) {
                throw Dialect.noTable(kind.toLowerCase(Locale.ROOT));
            }
            linked = hasForeignKeys(catalog, schema, target.name());
        }
        return new Replacement(
                target, Fit.of(rows, types.of(catalog, schema, filled.name()), types::typeFor), linked, filled.sql());
    }

    private boolean hasForeignKeys(@Nullable String catalog, @Nullable String schema, String table)
            throws SQLException {
        List<Optional<String>> cascades = Statements.all(
                metadata.getExportedKeys(catalog, schema, table),
                row -> List.of(DatabaseMetaData.importedKeyNoAction, DatabaseMetaData.importedKeyRestrict)
                                .contains(row.getInt("DELETE_RULE"))
                        ? Optional.empty()
                        : Optional.of(row.getString("FKTABLE_NAME")));
        Dialect.refuseCascades(
                cascades.stream().flatMap(Optional::stream).distinct().toList());
        return !cascades.isEmpty()
                || !Statements.all(metadata.getImportedKeys(catalog, schema, table), row -> true)
                        .isEmpty();
    }

    /** A draft's name follows from its target's, so the next export removes what a killed one left. */
    private Target create(Target target, TableRows rows) throws SQLException {
        Target made = target;
        if (!metadata.supportsDataDefinitionAndDataManipulationTransactions()) {
            made = target(
                    target.schema(),
                    folded("lakesmith_new_" + Digest.of(target.name()).substring(0, 12)),
                    false);
            if (listed(made.schema(), made.name()).isPresent()) {
                sql.run("DROP TABLE " + made.sql());
            }
        }
        List<String> columns = new ArrayList<>();
        for (Field field : rows.fields()) {
            columns.add(sql.quoted(folded(field.name())) + " " + types.typeFor(field));
        }
        sql.run("CREATE TABLE " + made.sql() + " (" + String.join(", ", columns) + ")");
        if (!made.equals(target)) {
            drafts.put(target, made);
        }
        return made;
    }

    @Override
    public void stage(Replacement replacement) {}

    /** Foreign keys hold if the entries name a table before those that refer to it. */
    @Override
    public void swap(List<Replacement> replacements) throws SQLException, IOException {
        for (int index = replacements.size() - 1; index >= 0; index--) {
            sql.run("DELETE FROM " + replacements.get(index).staging);
        }
        for (Replacement replacement : replacements) {
            Batches.load(
                    sql,
                    replacement,
                    (insert, index, value) -> JdbcColumns.bind(insert, replacement.fit, index, value));
        }
    }

    @Override
    public void commit() throws SQLException {
        connection.commit();
        for (Target target : List.copyOf(drafts.keySet())) {
            // MySQL would move a table with a bare name to the connection's own database.
            String name = trueSchema(target.schema()) == null ? target.sql() : sql.quoted(target.name());
            sql.run("ALTER TABLE " + requireNonNull(drafts.get(target)).sql() + " RENAME TO " + name);
            drafts.remove(target);
        }
        connection.commit();
    }

    @Override
    public void rollback() throws SQLException {
        connection.rollback();
        for (Target draft : drafts.values()) {
            sql.run("DROP TABLE " + draft.sql());
        }
        drafts.clear();
        connection.commit();
    }
}
