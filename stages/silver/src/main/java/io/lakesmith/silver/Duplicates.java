package io.lakesmith.silver;

import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.lake.rows.FilesByOrigin;
import io.lakesmith.lake.rows.Jobs;
import io.lakesmith.lake.rows.TableWrite;
import io.lakesmith.spec.SilverTable;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Works out which records lose to another with the same key. It shuffles only keys, never whole rows, and after a small
 * change only the keys that the change touches.
 */
record Duplicates(SilverTable table, FilesByOrigin keyFiles) {
    /** Below this many rows, a side of a join goes to every task, and the other side is not shuffled. */
    static final long BROADCAST_ROWS = 1_000_000;

    /** The losers among one raw file's records in one partition: how many, and a digest of which. */
    record Losers(long count, long digest) implements Serializable {
        Losers plus(Losers other) {
            return new Losers(count + other.count, digest + other.digest);
        }
    }

    private record Cell(String partition, String file, Losers losers) implements Serializable {}

    /**
     * Writes the new list of all losers.
     *
     * @param keys those of every record, after the change
     * @param touched the keys that came or went
     */
    List<DataFile> update(List<DataFile> keys, List<DataFile> losersBefore, Dataset<Row> touched, long touchedRows) {
        long rows = DataFile.rows(keys);
        if (rows == 0) {
            return List.of();
        }
        Dataset<Row> all = keyFiles.read(keys);
        if (touchedRows > BROADCAST_ROWS || touchedRows * 2 > rows) {
            return write(losers(all, rows));
        }
        String[] key = KeyWriter.keyColumns(table).toArray(String[]::new);
        Dataset<Row> changed = functions.broadcast(touched.select(Columns.named(List.of(key))));
        return write(losers(all.join(changed, key, "left_semi"), touchedRows).unionByName(keyFiles.read(losersBefore).join(changed, key, "left_anti")));
    }

    /** The losers by partition and raw file. */
    Map<String, Map<String, Losers>> count(List<DataFile> losers) {
        Map<String, Map<String, Losers>> counted = new HashMap<>();
        if (!losers.isEmpty()) {
            Jobs.eachPartition(keyFiles.read(losers).select(KeyWriter.PARTITION, Columns.FILE, Columns.LINE), Duplicates::tally).forEach(cell ->
                    counted.computeIfAbsent(cell.partition(), key -> new HashMap<>()).merge(cell.file(), cell.losers(), Losers::plus));
        }
        return counted;
    }

    /** The rows that are not among the losers of the given partitions. */
    Dataset<Row> without(Dataset<Row> rows, List<DataFile> losers, Collection<String> partitions, long count) {
        if (count == 0) {
            return rows;
        }
        Dataset<Row> lost = keyFiles.read(losers).filter(Columns.named(KeyWriter.PARTITION).isInCollection(partitions)).select(Columns.FILE, Columns.LINE);
        return rows.join(count <= BROADCAST_ROWS ? functions.broadcast(lost) : lost.hint("shuffle_hash"), new String[] {Columns.FILE, Columns.LINE}, "left_anti");
    }

    private Dataset<Row> losers(Dataset<Row> keys, long rows) {
        Column[] key = Columns.named(KeyWriter.keyColumns(table));
        // Keys often share their first bytes, which are all that Spark's sort looks at before it compares whole rows.
        Column[] group = Stream.concat(Stream.of(functions.col("_hash")), Arrays.stream(key)).toArray(Column[]::new);
        Column[] bestFirst = Stream.concat(Stream.ofNullable(table.latestBy()).map(name -> KeyWriter.LATEST), Stream.of(Columns.FILE, Columns.LINE))
                .map(name -> functions.col(name).desc_nulls_last()).toArray(Column[]::new);
        return keys.withColumn("_hash", functions.xxhash64(key)).repartition((int) (rows / 500_000) + 1, functions.col("_hash"))
                .withColumn("_rank", functions.row_number().over(Window.partitionBy(group).orderBy(bestFirst)))
                .filter(functions.col("_rank").gt(1)).drop("_hash", "_rank");
    }

    private List<DataFile> write(Dataset<Row> losers) {
        return TableWrite.partitioned(losers.select(Columns.named(List.of(keyFiles.schema().fieldNames()))), keyFiles.destination(), List.of(), List.of());
    }

    private static List<Cell> tally(Iterator<InternalRow> losers) {
        Map<List<UTF8String>, Losers> cells = new HashMap<>();
        losers.forEachRemaining(row -> cells.merge(List.of(row.getUTF8String(0).copy(), row.getUTF8String(1).copy()),
                new Losers(1, org.apache.spark.sql.catalyst.expressions.XXH64.hashLong(row.getLong(2), 0)), Losers::plus));
        return cells.entrySet().stream().map(cell -> new Cell(cell.getKey().get(0).toString(), cell.getKey().get(1).toString(), cell.getValue())).toList();
    }
}
