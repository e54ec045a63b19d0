package io.lakesmith.lake.parquet;

import java.util.Optional;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/** How a Spark type that fits in a long, or text, is stored in Parquet. */
record FlatColumn(Access access, PrimitiveTypeName stored, @Nullable LogicalTypeAnnotation annotation, int precision, int scale) {
    /** The getter of a Spark row that gives the value. */
    enum Access { TEXT, INT, LONG, DOUBLE, BOOLEAN, DECIMAL }

    static Optional<FlatColumn> of(DataType type) {
        if (type instanceof DecimalType decimal && decimal.precision() <= 18) {
            return Optional.of(new FlatColumn(Access.DECIMAL, decimal.precision() <= 9 ? PrimitiveTypeName.INT32 : PrimitiveTypeName.INT64,
                    LogicalTypeAnnotation.decimalType(decimal.scale(), decimal.precision()), decimal.precision(), decimal.scale()));
        }
        return switch (type.typeName()) {
            case "string" -> of(Access.TEXT, PrimitiveTypeName.BINARY, LogicalTypeAnnotation.stringType());
            case "integer" -> of(Access.INT, PrimitiveTypeName.INT32, null);
            case "date" -> of(Access.INT, PrimitiveTypeName.INT32, LogicalTypeAnnotation.dateType());
            case "long" -> of(Access.LONG, PrimitiveTypeName.INT64, null);
            case "timestamp" -> of(Access.LONG, PrimitiveTypeName.INT64, LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS));
            case "double" -> of(Access.DOUBLE, PrimitiveTypeName.DOUBLE, null);
            case "boolean" -> of(Access.BOOLEAN, PrimitiveTypeName.BOOLEAN, null);
            default -> Optional.empty();
        };
    }

    private static Optional<FlatColumn> of(Access access, PrimitiveTypeName stored, @Nullable LogicalTypeAnnotation annotation) {
        return Optional.of(new FlatColumn(access, stored, annotation, 0, 0));
    }

    Type named(String name) {
        return Types.optional(stored).as(annotation).named(name);
    }
}
