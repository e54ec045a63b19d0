package io.lakesmith.lake.rows;

import java.util.Arrays;
import java.util.Collection;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Columns by their exact names, which Spark would otherwise parse for dots. */
public final class Columns {
    /** The raw file that a row came from, relative to the raw root. */
    public static final String FILE = "_file";
    /** The 1-based physical line on which the row's record starts. */
    public static final String LINE = "_line";
    /** The date in the raw file's path. */
    public static final String DATE = "_date";

    private Columns() {}

    public static Column named(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    public static Column[] named(Collection<String> names) {
        return names.stream().map(Columns::named).toArray(Column[]::new);
    }

    public static StructType without(StructType schema, Collection<String> names) {
        return new StructType(Arrays.stream(schema.fields())
                .filter(field -> !names.contains(field.name()))
                .toArray(StructField[]::new));
    }
}
