package io.lakesmith.gold;

import static java.util.Objects.requireNonNull;

import io.lakesmith.lake.batches.RowGroupScan;
import io.lakesmith.lake.columns.BytesColumn;
import io.lakesmith.lake.columns.ColumnType;
import io.lakesmith.lake.columns.Selection;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Destination;
import io.lakesmith.lake.rows.NewFile;
import io.lakesmith.runtime.Compute;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The side files of one aggregate's partial results. A row's first column names the input file that it is of, and a
 * file's origins list those names.
 */
record PartialFiles(Destination destination, StructType schema) implements Serializable {
    private static final long SMALL_ROWS = 50_000;
    private static final int MOST_SMALL_FILES = 4;

    /** Opens its file with the first row. */
    final class Writer {
        private @Nullable NewFile file;
        private long rows;

        void write(Selection results) throws IOException {
            if (results.rows().length == 0) {
                return;
            }
            if (file == null) {
                file = destination.create(ColumnType.flattened(schema));
            }
            BytesColumn names = (BytesColumn) results.batch().column(0);
            BitSet entries = new BitSet();
            IntStream.of(results.rows()).forEach(row -> entries.set(names.at(row)));
            entries.stream().mapToObj(names::string).forEach(file::addOrigin);
            file.rows().write(results);
            rows += results.rows().length;
        }

        long rows() {
            return rows;
        }

        List<DataFile> finish() throws IOException {
            return file == null ? List.of() : List.of(file.finish());
        }
    }

    Writer writer() {
        return new Writer();
    }

    JavaRDD<Selection> read(Compute compute, List<DataFile> files) {
        StructType columns = schema;
        return RowGroupScan.of(compute.context(), destination.storage(), destination.folder(), files)
                .map(group -> group.batch(columns).all());
    }

    /** The files without the results of input files that are gone, and with small ones merged once they are many. */
    List<DataFile> tidied(Compute compute, List<DataFile> files, Set<String> inputs) {
        List<DataFile> needed = files.stream()
                .filter(file -> !Collections.disjoint(inputs, file.origins()))
                .toList();
        boolean crowded =
                needed.stream().filter(file -> file.rows() < SMALL_ROWS).count() > MOST_SMALL_FILES;
        Map<Boolean, List<DataFile>> rewritten = needed.stream()
                .collect(Collectors.partitioningBy(
                        file -> !inputs.containsAll(file.origins()) || (crowded && file.rows() < SMALL_ROWS)));
        List<DataFile> tidy = new ArrayList<>(requireNonNull(rewritten.get(false)));
        if (tidy.size() < needed.size()) {
            HashSet<String> live = new HashSet<>(inputs);
            tidy.addAll(read(compute, requireNonNull(rewritten.get(true)))
                    .mapPartitions(rows -> copy(rows, live).iterator())
                    .collect());
        }
        return tidy;
    }

    private List<DataFile> copy(Iterator<Selection> rows, Set<String> inputs) throws IOException {
        Writer writer = writer();
        while (rows.hasNext()) {
            Selection some = rows.next();
            BytesColumn names = (BytesColumn) some.batch().column(0);
            BitSet live = new BitSet();
            IntStream.range(0, names.entries())
                    .filter(entry -> inputs.contains(names.string(entry)))
                    .forEach(live::set);
            writer.write(some.where(row -> live.get(names.at(row))));
        }
        return writer.finish();
    }
}
