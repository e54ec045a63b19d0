package io.lakesmith.silver;

import static java.util.Objects.requireNonNull;

import io.lakesmith.formats.values.Evidence;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.lake.rows.TableFiles;
import io.lakesmith.runtime.Arrangement;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.RowRules;
import io.lakesmith.spec.SilverTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;

/**
 * Writes whole partitions of a silver table. Rows of unchanged raw files are taken from the partitions' present files,
 * and only the others are typed from bronze. The losers are left out, and the rest is shuffled once and sorted.
 */
record PartitionBuild(Workspace workspace, SilverTable table, Table target, RowRules rules, BronzeInput input, Books books) {
    /** @param present the data files of these partitions */
    List<DataFile> write(List<String> keys, List<DataFile> present, Duplicates duplicates, List<DataFile> losers) {
        List<Partition> partitions = keys.stream().map(books::partition).toList();
        long expected = partitions.stream().mapToLong(Partition::expectedRows).sum();
        if (expected == 0) {
            return List.of();
        }
        Set<String> reread = partitions.stream().flatMap(partition -> partition.markStale().stream()).collect(Collectors.toSet());
        Map<Boolean, Set<String>> files = partitions.stream().flatMap(partition -> partition.rows.keySet().stream())
                .collect(Collectors.partitioningBy(reread::contains, Collectors.toSet()));
        Set<String> typed = files.getOrDefault(true, Set.of());
        Arrangement arrangement = new Arrangement(table.layout());
        List<Dataset<Row>> parts = new ArrayList<>();
        if (!typed.isEmpty()) {
            parts.add(fromBronze(typed, new HashSet<>(keys)));
        }
        if (!files.getOrDefault(false, Set.of()).isEmpty()) {
            parts.add(TableFiles.read(workspace.spark(), target.folder(), new TableContent(rules.schema().json(), arrangement.partitionColumns(), present))
                    .filter(functions.not(Columns.named(Columns.FILE).isInCollection(reread))));
        }
        Dataset<Row> rows = duplicates.without(parts.stream().reduce(Dataset::union).orElseThrow(), losers, keys, partitions.stream().mapToLong(Partition::duplicates).sum());
        return arrangement.write(workspace, rows.select(Columns.named(List.of(rules.schema().fieldNames()))), target.folder(), new Arrangement.Size(expected, keys.size()));
    }

    private Dataset<Row> fromBronze(Set<String> names, HashSet<String> keys) {
        Map<String, Typing.FileRule> fileRules = new HashMap<>();
        names.forEach(name -> fileRules.put(name, new Typing.FileRule(input.shape(name), requireNonNull(books.files.get(name)).mark(), null)));
        Typing typing = input.typing(rules, fileRules);
        JavaRDD<InternalRow> rows = input.rows(names).queryExecution().toRdd().toJavaRDD()
                .mapPartitions(bronze -> new GoodRows(new TypedRecords(typing, bronze, name -> new Evidence()), keys));
        return workspace.spark().internalCreateDataFrame(rows.rdd(), rules.schema(), false);
    }

    /** The good records that lie in the wanted partitions. */
    private static final class GoodRows implements Iterator<InternalRow> {
        private final TypedRecords records;
        private final Set<String> partitions;
        private boolean ready;

        GoodRows(TypedRecords records, Set<String> partitions) {
            this.records = records;
            this.partitions = partitions;
        }

        @Override
        public boolean hasNext() {
            while (!ready && records.next()) {
                ready = records.reason() == null && partitions.contains(records.partition().text());
            }
            return ready;
        }

        @Override
        public InternalRow next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            ready = false;
            return records.row();
        }
    }
}
