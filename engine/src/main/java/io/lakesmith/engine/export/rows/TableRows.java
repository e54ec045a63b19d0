package io.lakesmith.engine.export.rows;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.LakeViews;
import io.lakesmith.spec.DatePartition;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The columns and rows that SQL would see, in no particular order. They can be read any number of times. */
@Internal
public record TableRows(List<Field> fields, Supplier<RowReader> reader) {
    /** This process holds one partition's rows at a time. */
    private static final long PARTITION_BYTES = 4L << 20;

    /** @param table null for a view */
    public static TableRows of(Workspace workspace, Relation relation, @Nullable Table table, boolean lineage) {
        if (table != null && !table.altered()) {
            TableContent content = table.content().orElseThrow();
            List<String> periods = Stream.of(DatePartition.Grain.values())
                    .map(DatePartition.Grain::column)
                    .filter(content.partitionColumns()::contains)
                    .toList();
            List<Field> fields = fields(Columns.without(content.structType(), periods), lineage);
            if (fields.stream().allMatch(Field::isPlain)) {
                return new TableRows(
                        fields, () -> new StoredRows(workspace.lake().storage(), table.folder(), content, fields));
            }
        }
        workspace.prefer("spark.sql.files.maxPartitionBytes", PARTITION_BYTES);
        Dataset<Row> all = new LakeViews(workspace).rowsOf(relation);
        List<Field> fields = fields(all.schema(), lineage);
        Dataset<Row> rows =
                all.select(Columns.named(fields.stream().map(Field::name).toList()));
        return new TableRows(fields, () -> new QueriedRows(rows.toLocalIterator(), fields));
    }

    private static List<Field> fields(StructType schema, boolean lineage) {
        StructType kept = lineage ? schema : Columns.without(schema, List.of(Columns.FILE, Columns.LINE));
        if (kept.isEmpty()) {
            throw LakesmithException.usage("It has no column but _file and _line. Give the entry lineage: true.");
        }
        return Stream.of(kept.fields()).map(Field::of).toList();
    }
}
