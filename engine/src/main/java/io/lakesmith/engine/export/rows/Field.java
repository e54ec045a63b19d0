package io.lakesmith.engine.export.rows;

import io.lakesmith.base.Internal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;

/**
 * A column on its way to a database.
 *
 * @param type as the lake names it
 * @param precision with {@code scale}, of a decimal; otherwise 0
 */
@Internal
public record Field(String name, String type, Kind kind, int precision, int scale) {
    /**
     * A value is a Boolean, a Long, a Double, a BigDecimal, or Parquet's Binary. Dates are days and times are
     * microseconds since 1970, so that no zone or calendar comes between. Text and JSON are UTF-8.
     */
    public enum Kind {
        BOOLEAN,
        SHORT,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        DECIMAL,
        TEXT,
        BINARY,
        DATE,
        INSTANT,
        JSON
    }

    static Field of(StructField field) {
        DataType type = field.dataType();
        return type instanceof DecimalType decimal
                ? new Field(field.name(), type.simpleString(), Kind.DECIMAL, decimal.precision(), decimal.scale())
                : new Field(field.name(), type.simpleString(), kindOf(type), 0, 0);
    }

    /** Any type that Spark may add goes as its text. */
    private static Kind kindOf(DataType type) {
        return switch (type.typeName()) {
            case "boolean" -> Kind.BOOLEAN;
            case "byte", "short" -> Kind.SHORT;
            case "integer" -> Kind.INT;
            case "long" -> Kind.LONG;
            case "float" -> Kind.FLOAT;
            case "double" -> Kind.DOUBLE;
            case "binary" -> Kind.BINARY;
            case "date" -> Kind.DATE;
            case "timestamp" -> Kind.INSTANT;
            case "array", "map", "struct" -> Kind.JSON;
            default -> Kind.TEXT;
        };
    }

    /** Whether Parquet holds its values just as {@link Kind} says. */
    boolean isPlain() {
        return kind != Kind.JSON && (kind != Kind.TEXT || type.equals("string"));
    }

    public boolean isWholeNumber() {
        return kind == Kind.SHORT || kind == Kind.INT || kind == Kind.LONG || (kind == Kind.DECIMAL && scale == 0);
    }

    public boolean isFloating() {
        return kind == Kind.FLOAT || kind == Kind.DOUBLE;
    }

    public boolean isText() {
        return kind == Kind.TEXT || kind == Kind.JSON;
    }
}
