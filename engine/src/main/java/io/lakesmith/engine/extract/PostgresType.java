package io.lakesmith.engine.extract;

import io.lakesmith.lake.parquet.RawFileWriter.Kind;
import java.sql.Types;

/**
 * How a PostgreSQL column is asked for, so that its value arrives exact whatever the server's locale. A domain is
 * described as its base type.
 *
 * @param expression with # for the column
 * @param ordered whether the server can compare it with a cursor's floor
 */
record PostgresType(Kind kind, String expression, boolean ordered) {
    private static final PostgresType JSON = text("pg_catalog.to_json(#)");

    /** A cast to text does not always give what the type prints, and concat gives the empty text for null. */
    private static final PostgresType PRINTED = text("CASE WHEN # IS NOT NULL THEN pg_catalog.concat(#) END");

    /** @param name as the driver gives it */
    static PostgresType of(String name, int jdbcType) {
        return switch (name) {
            case "bool" -> new PostgresType(Kind.BOOLEAN, "#", false);
            case "int2", "smallserial", "int4", "serial" -> new PostgresType(Kind.INT, "#::int4", true);
            case "int8", "bigserial" -> new PostgresType(Kind.LONG, "#", true);
            case "float4" -> new PostgresType(Kind.FLOAT, "#", true);
            case "float8" -> new PostgresType(Kind.DOUBLE, "#", true);
            case "date" -> new PostgresType(Kind.DATE, "#", true);
            case "timestamptz" -> new PostgresType(Kind.TIMESTAMP, "#", true);
            case "timestamp" -> new PostgresType(Kind.LOCAL_TIMESTAMP, "#", true);
            case "numeric" -> new PostgresType(Kind.TEXT, "#::text", true);
            case "bytea" -> new PostgresType(Kind.BYTES, "#", false);
            case "text", "varchar", "bpchar", "name", "json" -> text("#");
            case "uuid", "jsonb" -> text("#::text");
            case "money" -> text("#::numeric::text");
            case "_money" -> text("pg_catalog.to_json(#::numeric[])");
            case "record", "hstore" -> JSON;
            default -> jdbcType == Types.ARRAY || jdbcType == Types.STRUCT ? JSON : PRINTED;
        };
    }

    private static PostgresType text(String expression) {
        return new PostgresType(Kind.TEXT, expression, false);
    }

    String select(String column) {
        return expression.replace("#", column);
    }
}
