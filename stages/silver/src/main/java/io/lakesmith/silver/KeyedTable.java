package io.lakesmith.silver;

import io.lakesmith.lake.Periods;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableState;
import io.lakesmith.lake.columns.BytesColumn;
import io.lakesmith.lake.columns.RowPartitions;
import io.lakesmith.lake.columns.Selection;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.runtime.Arrangement;
import io.lakesmith.runtime.Compute;
import io.lakesmith.spark.StepShare;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.SilverTable;
import io.lakesmith.spec.TableLayout;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Replaces the rows of some keys in a table. Only the files that hold such a key are rewritten. */
final class KeyedTable {
    private static final long SMALL_ROWS = 100_000;
    private static final int MOST_SMALL_FILES = 8;

    private final Compute compute;
    private final SilverTable table;
    private final Table target;
    private final StructType schema;
    private final Arrangement arrangement;
    private final Set<List<String>> rewritten = new LinkedHashSet<>();
    private final Winners removed = new Winners();
    private List<DataFile> files;
    private List<DataFile> written = List.of();

    /** The new rows, in any of the table's columns. */
    interface Rows {
        JavaRDD<Selection> read(StructType columns);
    }

    private record Found(HashSet<String> files, Winners rows) implements Serializable {}

    /** @param table gives the key and the layout, also those of its history */
    KeyedTable(Compute compute, SilverTable table, Table target, StructType schema) {
        this.compute = compute;
        this.table = table;
        this.target = target;
        this.schema = schema;
        arrangement = new Arrangement(table.layout());
        files = target.intactState().map(state -> state.content().files()).orElse(List.of());
    }

    /** @param touched the keys whose present rows go; null for all */
    void replace(@Nullable Broadcast<KeyHashes> touched, Rows rows) {
        StepShare.expectJobs(touched == null ? 2 : 3);
        Map<List<String>, Long> sizes = new TreeMap<>(Comparator.comparing(PartitionKeys::of));
        sizes.putAll(count(rows));
        JavaRDD<Selection> all = rows.read(schema);
        if (touched == null) {
            files = List.of();
        } else {
            Set<DataFile> stale = holding(touched);
            stale.addAll(crowding(sizes.keySet()));
            stale.forEach(file -> sizes.merge(partitionOf(file), file.rows(), Long::sum));
            RowKeys keys = RowKeys.of(schema, table.key(), List.of());
            all = stale.isEmpty()
                    ? all
                    : scan().read(List.copyOf(stale), schema)
                            .map(some -> touched.value().select(some, keys, false))
                            .union(all);
            files = files.stream().filter(file -> !stale.contains(file)).toList();
        }
        rewritten.addAll(sizes.keySet());
        if (!sizes.isEmpty()) {
            written = arrangement.batches(
                    compute, all.filter(some -> some.rows().length > 0), schema, target.folder(), sizes);
            files = Stream.concat(files.stream(), written.stream()).toList();
        }
    }

    TableContent content() {
        return new TableContent(schema.json(), arrangement.partitionColumns(), files);
    }

    /** The rows that went, with a minus. */
    Winners removed() {
        return removed;
    }

    /** The partitions that were rewritten, as results name them. */
    List<String> labels() {
        return rewritten.stream()
                .map(values -> PartitionKeys.label(PartitionKeys.of(values), table.layout()))
                .filter(label -> !label.isEmpty())
                .toList();
    }

    List<String> warnings() {
        return arrangement.warnings(written);
    }

    /** A period has the signature that the table had when it was last rewritten. */
    @Nullable
    Periods periods(String signature) {
        DatePartition dates = table.layout().partition();
        if (dates == null) {
            return null;
        }
        Map<String, String> before = target.intactState()
                .map(TableState::periods)
                .<Map<String, String>>map(Periods::signatures)
                .orElse(Map.of());
        Set<String> changed = rewritten.stream().map(values -> values.get(0)).collect(Collectors.toSet());
        SortedMap<String, String> signatures = new TreeMap<>();
        files.stream()
                .map(file -> partitionOf(file).get(0))
                .forEach(period -> signatures.put(
                        period, changed.contains(period) ? signature : before.getOrDefault(period, signature)));
        return new Periods(dates.date(), dates.by().column(), signatures);
    }

    private Map<List<String>, Long> count(Rows rows) {
        List<String> partitionColumns = arrangement.partitionColumns();
        StructType columns = TableScan.only(
                schema,
                Stream.concat(partitionColumns.stream(), Stream.of(Columns.LINE))
                        .toList());
        Map<List<String>, Long> sizes = new HashMap<>();
        rows.read(columns)
                .map(some -> {
                    RowPartitions partitions = new RowPartitions(some, columns, partitionColumns);
                    long[] counts = new long[partitions.partitions().size()];
                    IntStream.of(some.rows()).forEach(row -> counts[partitions.of(row)]++);
                    HashMap<List<String>, Long> found = new HashMap<>();
                    IntStream.range(0, counts.length)
                            .filter(index -> counts[index] > 0)
                            .forEach(index -> found.put(partitions.partitions().get(index), counts[index]));
                    return found;
                })
                .collect()
                .forEach(found -> found.forEach((partition, count) -> sizes.merge(partition, count, Long::sum)));
        return sizes;
    }

    private Set<DataFile> holding(Broadcast<KeyHashes> touched) {
        StructType columns = TableScan.identity(table, schema).add(TableScan.DATA_FILE);
        RowKeys keys = RowKeys.of(columns, table.key(), List.of());
        Set<String> names = new HashSet<>();
        for (Found found : files.isEmpty()
                ? List.<Found>of()
                : scan().read(files, columns)
                        .map(some -> {
                            Selection hits = touched.value().select(some, keys, true);
                            BytesColumn file = (BytesColumn) some.batch().column(columns.size() - 1);
                            return new Found(
                                    IntStream.of(hits.rows())
                                            .map(file::at)
                                            .distinct()
                                            .mapToObj(file::string)
                                            .collect(Collectors.toCollection(HashSet::new)),
                                    new Winners().add(hits, columns, -1));
                        })
                        .collect()) {
            names.addAll(found.files());
            removed.merge(found.rows());
        }
        return files.stream()
                .filter(file -> names.contains(file.under(target.folder()).getName()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** New keys bring new files, so the small ones of a partition are taken along once they are many. */
    private List<DataFile> crowding(Set<List<String>> growing) {
        TableLayout.Buckets buckets = table.layout().buckets();
        return files.stream()
                .filter(file -> file.rows() < SMALL_ROWS && growing.contains(partitionOf(file)))
                .collect(Collectors.groupingBy(this::partitionOf))
                .values()
                .stream()
                .filter(small -> buckets != null || small.size() >= MOST_SMALL_FILES)
                .flatMap(List::stream)
                .toList();
    }

    private List<String> partitionOf(DataFile file) {
        return arrangement.partitionColumns().stream()
                .map(column -> file.partition().getOrDefault(column, ""))
                .toList();
    }

    private TableScan scan() {
        return new TableScan(compute, target.folder(), content(), table.layout());
    }
}
