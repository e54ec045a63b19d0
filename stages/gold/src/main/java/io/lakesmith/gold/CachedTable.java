package io.lakesmith.gold;

import io.lakesmith.lake.rows.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Those columns of a table that its readers mention, in memory. Filling the cache costs far more a column than a scan. */
final class CachedTable {
    private final StructType schema;
    private final List<String> columns;
    private final Dataset<Row> kept;

    /** @param readers their SQL */
    CachedTable(Dataset<Row> table, List<String> readers) {
        schema = table.schema();
        // A query can rely on a column's never being null without scanning it.
        columns = Arrays.stream(schema.fields())
                .filter(field -> !field.nullable() || isMentioned(field.name(), readers))
                .map(StructField::name)
                .toList();
        kept = table.select(Columns.named(columns)).persist();
    }

    private static boolean isMentioned(String column, List<String> readers) {
        Pattern word = Pattern.compile("(?iU)(?<!\\w)" + Pattern.quote(column) + "(?!\\w)");
        return readers.stream().anyMatch(word.asPredicate());
    }

    boolean holds(Set<String> wanted) {
        return columns.containsAll(wanted);
    }

    /** The table with null in each column that is not cached, so only for a query whose columns it {@link #holds}. */
    Dataset<Row> rows() {
        return kept.select(Arrays.stream(schema.fields())
                .map(field -> columns.contains(field.name())
                        ? Columns.named(field.name())
                        : functions.lit(null).cast(field.dataType()).as(field.name(), field.metadata()))
                .toArray(Column[]::new));
    }

    void release() {
        kept.unpersist();
    }
}
