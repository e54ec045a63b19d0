package io.lakesmith.silver;

import io.lakesmith.lake.batches.RowGroupScan;
import io.lakesmith.lake.columns.Batch;
import io.lakesmith.lake.columns.BytesColumn;
import io.lakesmith.lake.columns.ColumnType;
import io.lakesmith.lake.columns.Selection;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.lake.rows.TableFiles;
import io.lakesmith.runtime.Compute;
import io.lakesmith.spark.Frames;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.SilverTable;
import io.lakesmith.spec.TableLayout;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** Reads a silver table's own data files as batches: straight from their pages where it can, and else through Spark's reader. */
record TableScan(Compute compute, Path folder, TableContent content, TableLayout layout) {
    /** A column that may be asked for: the name of each row's data file. No stored column has a space in its name. */
    static final StructField DATA_FILE = DataTypes.createStructField("_data file", DataTypes.StringType, true);

    /** Of a schema, the columns that say whose row it is and where its record stands. */
    static StructType identity(SilverTable table, StructType schema) {
        return only(
                schema,
                Stream.concat(table.key().stream(), KeyShape.place(table).stream())
                        .distinct()
                        .toList());
    }

    static StructType only(StructType schema, List<String> names) {
        return new StructType(names.stream().map(schema::apply).toArray(StructField[]::new));
    }

    /** Some columns of side files or of a quarantine, which are always flat. */
    static JavaRDD<Selection> readFlat(Compute compute, Path folder, List<DataFile> files, StructType columns) {
        return RowGroupScan.of(compute.context(), compute.sharedStorage(), folder, files, columns)
                .map(group -> group.batch(columns).all());
    }

    /** As {@link RowGroupScan#collect}. */
    static <T> List<T> collectFlat(
            Compute compute, Path folder, List<DataFile> files, StructType columns, RowGroupScan.Reading<T> reading) {
        return RowGroupScan.collect(compute.context(), compute.sharedStorage(), folder, files, columns, reading);
    }

    JavaRDD<Selection> read(List<DataFile> files, StructType columns) {
        StructType schema = content.structType();
        if (!layout.partitionBy().isEmpty() || !ColumnType.isFlat(schema)) {
            return Frames.rowsOf(TableFiles.read(compute.spark(), folder, content.withFiles(files))
                            .withColumn(
                                    DATA_FILE.name(), functions.substring_index(functions.input_file_name(), "/", -1))
                            .select(Columns.named(List.of(columns.fieldNames()))))
                    .mapPartitions(rows -> Selection.of(columns, rows));
        }
        DatePartition dates = layout.partition();
        List<String> names = List.of(columns.fieldNames());
        return RowGroupScan.of(compute.context(), compute.sharedStorage(), folder, files, columns)
                .map(group -> {
                    Batch batch = group.batch(columns);
                    if (dates != null && names.contains(dates.by().column())) {
                        PeriodColumn.fill(batch, columns, dates);
                    }
                    if (names.contains(DATA_FILE.name())) {
                        BytesColumn file = new BytesColumn();
                        int entry = file.entryFor(group.fileName());
                        IntStream.range(0, group.size()).forEach(row -> file.add(entry));
                        batch.set(names.indexOf(DATA_FILE.name()), file);
                    }
                    return batch.all();
                });
    }
}
