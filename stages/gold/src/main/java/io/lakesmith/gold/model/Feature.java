package io.lakesmith.gold.model;

import io.lakesmith.lake.rows.Columns;
import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;

/** An input of a model. Numbers and booleans count as numbers, and every other column as categories. */
record Feature(String name, boolean numeric) implements Serializable {
    static Feature of(Dataset<Row> input, String name) {
        DataType type = input.select(Columns.named(name)).schema().apply(0).dataType();
        return new Feature(name, type instanceof NumericType || type.equals(DataTypes.BooleanType));
    }

    /** A double that is finite or null, or else text, in which null is the empty category. */
    Column value() {
        Column column = Columns.named(name);
        return numeric ? finite(column) : functions.coalesce(column.cast(DataTypes.StringType), functions.lit(""));
    }

    static Column finite(Column number) {
        Column value = number.cast(DataTypes.DoubleType);
        // Spark orders NaN above infinity.
        return functions.when(functions.abs(value).lt(Double.POSITIVE_INFINITY), value);
    }
}
