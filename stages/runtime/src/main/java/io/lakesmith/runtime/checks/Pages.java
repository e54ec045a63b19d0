package io.lakesmith.runtime.checks;

import io.lakesmith.lake.batches.RowGroupScan;
import io.lakesmith.lake.columns.Batch;
import io.lakesmith.lake.columns.ColumnType;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.runtime.Compute;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Reads a few columns of a table straight from its pages, in at most one Spark job, with no query to plan and no shuffle. A cold
 * query costs about a second, and this way rows that pass a check need none.
 */
record Pages(Compute compute, Path folder, TableContent content, StructType columns) {
    /** A task's work on one row group. */
    interface Look<T> extends Serializable {
        T at(Batch rows, int size);
    }

    /** What one row group of the data file of this name gave. */
    record Found<T>(String file, T value) implements Serializable {}

    /** Empty unless the table is flat and its files hold these columns. */
    static Optional<Pages> of(Compute compute, Path folder, TableContent content, List<String> names) {
        StructType stored = Columns.without(content.structType(), content.partitionColumns());
        return List.of(stored.fieldNames()).containsAll(names) && ColumnType.isFlat(stored)
                ? Optional.of(new Pages(
                        compute,
                        folder,
                        content,
                        new StructType(names.stream().map(stored::apply).toArray(StructField[]::new))))
                : Optional.empty();
    }

    /** Whether values that SQL takes as equal have the same bits, which 0.0 and -0.0 have not. */
    boolean comparesByBits() {
        return Arrays.stream(columns.fields())
                .map(field -> ColumnType.kindOf(field.dataType()))
                .noneMatch(kind -> kind == ColumnType.Kind.DOUBLE || kind == ColumnType.Kind.BINARY);
    }

    <T> List<Found<T>> read(List<DataFile> files, Look<T> look) {
        StructType wanted = columns;
        return RowGroupScan.collect(
                compute.context(),
                compute.sharedStorage(),
                folder,
                files,
                wanted,
                group -> new Found<>(group.fileName(), look.at(group.batch(wanted), group.size())));
    }

    /** The names of the files in which some row group's value passes the test. */
    static <T> Set<String> filesWith(List<Found<T>> found, Predicate<T> test) {
        return found.stream()
                .filter(group -> test.test(group.value()))
                .map(Found::file)
                .collect(Collectors.toSet());
    }
}
