package io.lakesmith.engine.export.database;

import io.lakesmith.engine.export.database.SqlType.Family;
import io.lakesmith.engine.export.database.TargetColumn.Filling;
import io.lakesmith.engine.export.rows.Field;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** PostgreSQL's types: those that a target has, and those that the lake's columns get. */
final class PostgresColumns {
    /** A domain counts as the type beneath it. */
    private static final String DESCRIBE = """
            WITH RECURSIVE typed AS (
              SELECT attnum, attname, format_type(atttypid, atttypmod) AS declared, attgenerated <> '' AS generated,
                     atttypid AS type, atttypmod AS modifier, attnotnull AS not_null,
                     atthasdef OR attidentity <> '' AS filled
              FROM pg_attribute WHERE attrelid = CAST(? AS regclass) AND attnum > 0 AND NOT attisdropped
              UNION ALL
              SELECT attnum, attname, declared, generated, typbasetype, typtypmod, not_null OR typnotnull,
                     filled OR typdefault IS NOT NULL
              FROM typed JOIN pg_type ON oid = type AND typtype = 'd')
            SELECT attname, declared, generated, not_null AND NOT filled AS required, modifier,
                   CASE WHEN typtype = 'e' THEN 'enum' ELSE typname END AS base
            FROM typed JOIN pg_type ON oid = type AND typtype <> 'd' ORDER BY attnum
            """;

    /** What a length, or a precision with its scale, is stored above. */
    private static final int HEADER = 4;

    private PostgresColumns() {}

    static List<TargetColumn> of(Statements sql, Target target) throws SQLException {
        return sql.query(DESCRIBE, PostgresColumns::column, target.sql());
    }

    private static TargetColumn column(ResultSet row) throws SQLException {
        Filling given = row.getBoolean("required") ? Filling.REQUIRED : Filling.NULL_OR_DEFAULT;
        return new TargetColumn(
                row.getString("attname"),
                row.getString("declared"),
                type(row.getString("base"), row.getInt("modifier")),
                row.getBoolean("generated") ? Filling.GENERATED : given);
    }

    /** @param modifier negative where the type has none */
    private static SqlType type(String name, int modifier) {
        return switch (name) {
            case "bool" -> new SqlType(Family.BOOLEAN);
            case "int2", "int4", "int8" -> new SqlType(Family.INTEGER);
            case "float4" -> new SqlType(Family.REAL);
            case "float8" -> new SqlType(Family.DOUBLE);
            case "numeric" ->
                modifier < 0 ? new SqlType(Family.FREE_NUMERIC) : new SqlType(Family.NUMERIC, scaleIn(modifier));
            case "text", "varchar" -> new SqlType(Family.TEXT, Math.max(0, modifier - HEADER));
            case "bpchar" ->
                modifier < 0 ? new SqlType(Family.TEXT) : new SqlType(Family.PADDED_TEXT, modifier - HEADER);
            case "json", "jsonb", "uuid", "enum", "citext", "xml", "inet" -> new SqlType(Family.PARSED);
            case "bytea" -> new SqlType(Family.BINARY);
            case "date" -> new SqlType(Family.DATE);
            case "timestamptz" -> new SqlType(Family.INSTANT, modifier < 0 ? 6 : modifier);
            case "timestamp" -> new SqlType(Family.LOCAL_TIME, modifier < 0 ? 6 : modifier);
            default -> new SqlType(Family.OTHER);
        };
    }

    /** The low eleven bits, with a sign. */
    private static int scaleIn(int modifier) {
        return (modifier - HEADER) << 21 >> 21;
    }

    static String typeFor(Field field) {
        return switch (field.kind()) {
            case BOOLEAN -> "boolean";
            case SHORT -> "smallint";
            case INT -> "integer";
            case LONG -> "bigint";
            case FLOAT -> "real";
            case DOUBLE -> "double precision";
            case DECIMAL -> "numeric(" + field.precision() + "," + field.scale() + ")";
            case TEXT -> "text";
            case BINARY -> "bytea";
            case DATE -> "date";
            case INSTANT -> "timestamptz";
            case JSON -> "jsonb";
        };
    }

    /** JSON is staged as text, which jsonb would reformat on its way to a column of text. */
    static String stagingTypeFor(Field field) {
        return field.isText() ? "text" : typeFor(field);
    }

    /** A staged value as its column takes it. A double goes by its text, as the direct cast keeps only 15 digits. */
    static String converted(String staged, Field field, TargetColumn column) {
        if (column.type().dropsZoneOf(field)) {
            return staged + " AT TIME ZONE 'UTC'";
        }
        Family family = ((SqlType) column.type()).family();
        return family == Family.PARSED || (family == Family.FREE_NUMERIC && field.isFloating())
                ? "CAST(CAST(" + staged + " AS text) AS " + column.declared() + ")"
                : staged;
    }
}
