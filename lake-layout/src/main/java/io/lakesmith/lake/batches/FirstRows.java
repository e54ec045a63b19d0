package io.lakesmith.lake.batches;

import io.lakesmith.lake.columns.Batch;
import io.lakesmith.lake.columns.ColumnType;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.SharedStorage;
import io.lakesmith.spark.Values;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Reads the first rows of one of Lakesmith's own small data files, with no query. */
public final class FirstRows {
    private static final long MOST_ROWS = 50_000;

    private FirstRows() {}

    /** Empty if the file is large, or its columns are not all flat. */
    public static Optional<List<Row>> of(
            JavaSparkContext spark, SharedStorage storage, Path folder, DataFile file, StructType columns, int count) {
        if (file.rows() > MOST_ROWS || !ColumnType.isFlat(columns)) {
            return Optional.empty();
        }
        return Optional.of(RowGroupScan.collect(spark, storage, folder, List.of(file), columns, group -> {
                    Batch batch = group.batch(columns);
                    return IntStream.range(0, Math.min(count, group.size()))
                            .mapToObj(row -> Values.external(batch.row(row), columns))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .limit(count)
                .toList());
    }
}
