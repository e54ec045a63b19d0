package io.lakesmith.engine.export.database;

import io.lakesmith.engine.export.database.TargetColumn.Filling;
import io.lakesmith.engine.export.rows.Field;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/** SQLite's types: those that a target has, and those that the lake's columns get. */
final class SqliteColumns {
    private static final String DESCRIBE = """
            SELECT name, type, "notnull" AND dflt_value IS NULL AS required, hidden,
                   pk = 1 AND max(pk) OVER () = 1 AND upper(type) = 'INTEGER' AS numbered
            FROM pragma_table_xinfo(?, 'main') ORDER BY cid
            """;

    /** What a column converts its values to where it can. It never refuses one. */
    private enum Affinity implements TargetColumn.Type {
        TEXT,
        NUMBER,
        REAL,
        NONE;

        static Affinity of(String declared) {
            String type = declared.toUpperCase(Locale.ROOT);
            if (type.contains("INT")) {
                return NUMBER;
            }
            if (type.matches("(?s).*(CHAR|CLOB|TEXT).*")) {
                return TEXT;
            }
            if (type.isEmpty() || type.contains("BLOB")) {
                return NONE;
            }
            return type.matches("(?s).*(REAL|FLOA|DOUB).*") ? REAL : NUMBER;
        }

        /** A decimal is sent as text, and any text that looks like a number would become a double. */
        @Override
        public boolean keeps(Field field) {
            return this == NONE
                    || switch (field.kind()) {
                        case BOOLEAN, SHORT, INT, BINARY, DATE, INSTANT, JSON -> true;
                        case LONG -> this != REAL;
                        case FLOAT, DOUBLE -> this != TEXT;
                        case DECIMAL ->
                            this == TEXT || (this == NUMBER && field.scale() == 0 && field.precision() <= 18);
                        case TEXT -> this == TEXT;
                    };
        }
    }

    private SqliteColumns() {}

    static List<TargetColumn> of(Statements sql, Target target) throws SQLException {
        return sql.query(DESCRIBE, SqliteColumns::column, target.name());
    }

    private static TargetColumn column(ResultSet row) throws SQLException {
        return new TargetColumn(
                row.getString("name"), row.getString("type"), Affinity.of(row.getString("type")), filling(row));
    }

    private static Filling filling(ResultSet row) throws SQLException {
        if (row.getInt("hidden") != 0) {
            return Filling.GENERATED;
        }
        if (row.getBoolean("numbered")) {
            return Filling.NUMBERED;
        }
        return row.getBoolean("required") ? Filling.REQUIRED : Filling.NULL_OR_DEFAULT;
    }

    static String typeFor(Field field) {
        return switch (field.kind()) {
            case BOOLEAN -> "BOOLEAN";
            case SHORT, INT, LONG -> "INTEGER";
            case FLOAT, DOUBLE -> "REAL";
            case DECIMAL, TEXT, JSON -> "TEXT";
            case BINARY -> "BLOB";
            case DATE -> "DATE";
            case INSTANT -> "TIMESTAMP";
        };
    }
}
