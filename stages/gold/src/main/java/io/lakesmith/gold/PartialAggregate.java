package io.lakesmith.gold;

import io.lakesmith.lake.Layer;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.columns.ColumnType;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.parquet.Compression;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.LakeViews;
import io.lakesmith.spark.aggregate.Aggregation;
import io.lakesmith.spark.sql.SmallQuery;
import io.lakesmith.spark.sql.SplitQuery;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** One aggregate of a gold query, with the partial results that it has and the input files that it still lacks. */
final class PartialAggregate {
    final Table input;
    final List<DataFile> missing;
    final PartialScan.Order order;

    /** Whether it reads the files' pages itself, and so can share a scan. */
    final boolean direct;

    private final Workspace workspace;
    private final SplitQuery.Cut cut;
    private final List<DataFile> kept;
    private final Set<String> inputs;

    /** @param barren the input files that are known to give no result */
    PartialAggregate(
            Workspace workspace,
            SplitQuery.Cut cut,
            Table input,
            Path folder,
            List<DataFile> kept,
            Set<String> barren) {
        this.workspace = workspace;
        this.cut = cut;
        this.input = input;
        this.kept = kept;
        TableContent content = input.content().orElseThrow();
        Set<String> known = new HashSet<>(barren);
        kept.forEach(file -> known.addAll(file.origins()));
        inputs = names(content.files());
        missing = content.files().stream()
                .filter(file -> !known.contains(name(file)))
                .toList();
        Optional<Aggregation> overPages = cut.direct().filter(found -> hasPagesFor(found, content));
        direct = overPages.isPresent();
        Aggregation aggregation = overPages.orElseGet(cut::fed);
        order = new PartialScan.Order(
                aggregation,
                new PartialFiles(workspace.destination(folder, Compression.SNAPPY), aggregation.schema()),
                names(missing));
    }

    /** Bronze's files differ in their columns, and a table with nested values is written by Spark. */
    private boolean hasPagesFor(Aggregation aggregation, TableContent content) {
        return input.id().layer() != Layer.BRONZE
                && Collections.disjoint(List.of(aggregation.input().fieldNames()), content.partitionColumns())
                && ColumnType.isFlat(content.structType());
    }

    private static Set<String> names(List<DataFile> files) {
        return files.stream().map(PartialAggregate::name).collect(Collectors.toCollection(HashSet::new));
    }

    /** Lakesmith gives no two files the same name, and never changes a file. */
    private static String name(DataFile file) {
        return file.path().substring(file.path().lastIndexOf('/') + 1);
    }

    long inputRows() {
        return input.content().orElseThrow().rows();
    }

    PartialScan.Result scanAlone() {
        if (missing.isEmpty()) {
            return PartialScan.Result.NOTHING;
        }
        if (direct) {
            return PartialScan.direct(workspace, input.folder(), missing, List.of(order))
                    .get(0);
        }
        Dataset<Row> some = new LakeViews(workspace)
                .rowsOf(cut.table(), file -> order.inputs().contains(name(file)));
        return PartialScan.fed(SmallQuery.fitted(cut.operandsOver(some)), order);
    }

    /** The partial results of all input files, and of no others. */
    List<DataFile> with(List<DataFile> computed) {
        return order.output()
                .tidied(
                        workspace,
                        Stream.concat(kept.stream(), computed.stream()).toList(),
                        inputs);
    }

    SortedSet<String> barrenIn(List<DataFile> results) {
        SortedSet<String> barren = new TreeSet<>(inputs);
        results.forEach(file -> barren.removeAll(file.origins()));
        return barren;
    }
}
