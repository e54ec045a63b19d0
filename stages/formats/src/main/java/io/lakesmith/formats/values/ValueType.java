package io.lakesmith.formats.values;

import java.io.Serializable;
import java.util.Locale;

/** The type of a silver column. Precision and scale are 0 unless it is a decimal. */
public record ValueType(Kind kind, int precision, int scale) implements Serializable {
    public enum Kind {
        STRING,
        INT,
        LONG,
        DOUBLE,
        DECIMAL,
        BOOLEAN,
        DATE,
        TIMESTAMP
    }

    public static ValueType of(Kind kind) {
        return new ValueType(kind, 0, 0);
    }

    /** As pipeline.yaml and Spark SQL spell it. */
    @Override
    public String toString() {
        return kind == Kind.DECIMAL
                ? "decimal(" + precision + "," + scale + ")"
                : kind.name().toLowerCase(Locale.ROOT);
    }
}
