package io.lakesmith.silver;

import io.lakesmith.lake.batches.RowGroupScan;
import io.lakesmith.lake.columns.Batch;
import io.lakesmith.lake.columns.BatchShuffle;
import io.lakesmith.lake.columns.Selection;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.rows.Destination;
import io.lakesmith.lake.rows.FilesByOrigin;
import io.lakesmith.lake.rows.NewFile;
import io.lakesmith.runtime.Compute;
import io.lakesmith.spark.StepShare;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * Works out which records lose to another with the same key. It shuffles only keys, never whole rows, and only those
 * that may have a rival: after a small change the keys that it touches, which the {@link KeyIndex} finds, and else those
 * whose hash turns out to repeat while that index is built.
 */
record Duplicates(Compute compute, KeyShape shape, Destination destination) {
    private static final long MOST_TOUCHED_KEYS = 2_000_000;
    private static final long KEYS_PER_TASK = 500_000;

    /** The losers among one raw file's records in one partition: how many, and a digest of which. */
    record Losers(long count, long digest) implements Serializable {
        Losers plus(Losers other) {
            return new Losers(count + other.count, digest + other.digest);
        }
    }

    /**
     * @param keys the key files of every record, after the change
     * @param added those of the {@code fresh} raw files
     * @param gone the earlier ones that hold keys of the {@code dropped} raw files
     */
    record Change(
            List<DataFile> keys, List<DataFile> added, Set<String> fresh, List<DataFile> gone, Set<String> dropped) {}

    /** @param whole whether the files and their tally have all losers, and not only those that came */
    record Update(boolean whole, List<DataFile> losers, LostRecords tally, KeyIndex index) {}

    private record Written(DataFile file, LostRecords tally) implements Serializable {}

    Update update(Change change, List<DataFile> losersBefore, KeyIndex index) {
        long touchedRows = DataFile.rows(change.added()) + DataFile.rows(change.gone());
        if (change.keys().isEmpty()) {
            return new Update(true, List.of(), new LostRecords(), KeyIndex.NONE);
        }
        if (touchedRows == 0) {
            return new Update(false, List.of(), new LostRecords(), index);
        }
        if (touchedRows > MOST_TOUCHED_KEYS || touchedRows * 2 > DataFile.rows(change.keys())) {
            return ofAll(change.keys());
        }
        Broadcast<KeyHashes> touched = broadcast(Stream.concat(
                        hashes(change.added(), change.fresh()).stream(),
                        hashes(change.gone(), change.dropped()).stream())
                .flatMapToLong(Arrays::stream)
                .toArray());
        boolean whole = !change.gone().isEmpty();
        // Where losers are replaced, a key that only shares a hash must be contested in full, whatever its value.
        List<DataFile> near = whole ? change.keys() : near(change.keys(), change.added());
        StepShare.expectJobs(2);
        KeyIndexing.Found found = indexing().find(index, near, touched);
        JavaRDD<Selection> contested = read(near, found.groups(), touched);
        KeyIndex next = indexing().caughtUp(found.index(), change.keys());
        if (!whole) {
            return write(losers(contested, touchedRows, new HashSet<>(change.fresh())), false, next);
        }
        RowKeys keys = shape.keys();
        JavaRDD<Selection> settled =
                read(losersBefore).map(some -> touched.value().select(some, keys, false));
        return write(losers(contested, touchedRows, null).union(settled), true, next);
    }

    LostRecords tally(List<DataFile> losers) {
        KeyShape keyShape = shape;
        return TableScan.collectFlat(
                        compute,
                        destination.folder(),
                        losers,
                        shape.schema(),
                        group -> new LostRecords()
                                .add(group.batch(keyShape.schema()).all(), keyShape))
                .stream()
                .reduce(LostRecords::merge)
                .orElseGet(LostRecords::new);
    }

    private Update ofAll(List<DataFile> keys) {
        long rows = DataFile.rows(keys);
        if (rows < KeyIndex.LEAST_KEYS) {
            return write(losers(read(keys), rows, null), true, KeyIndex.NONE);
        }
        StepShare.expectJobs(2);
        KeyIndexing.Built built = indexing().build(keys, MOST_TOUCHED_KEYS);
        KeyIndex index = KeyIndex.NONE.plus(built.segment());
        long[] repeated = built.repeated();
        if (repeated == null) {
            return write(losers(read(keys), rows, null), true, index);
        }
        return repeated.length == 0
                ? new Update(true, List.of(), new LostRecords(), index)
                : write(losers(read(keys, null, broadcast(repeated)), built.sharing(), null), true, index);
    }

    /** Those of the key files whose range of values meets that of the added ones. With rising keys there are few. */
    private List<DataFile> near(List<DataFile> keys, List<DataFile> added) {
        List<StructField> columns = List.of(shape.keySchema().fields());
        List<Bounds> bounds =
                columns.stream().map(column -> Bounds.of(added, column)).toList();
        return keys.stream()
                .filter(file -> IntStream.range(0, columns.size())
                        .allMatch(index -> Bounds.of(file, columns.get(index)).mayShareAValueWith(bounds.get(index))))
                .toList();
    }

    /** Of the keys of these raw files' records. */
    private List<long[]> hashes(List<DataFile> files, Set<String> names) {
        KeyShape keyShape = shape;
        HashSet<String> wanted = new HashSet<>(names);
        return TableScan.collectFlat(
                compute, destination.folder(), FilesByOrigin.holding(files, names), shape.schema(), group -> {
                    long[] hashes = keyShape.hashes(group);
                    return IntStream.range(0, hashes.length)
                            .filter(LostRecords.from(
                                    group.column(keyShape.schema().apply(keyShape.file())), wanted))
                            .mapToLong(row -> hashes[row])
                            .toArray();
                });
    }

    private KeyIndexing indexing() {
        return new KeyIndexing(compute, shape, destination);
    }

    private Broadcast<KeyHashes> broadcast(long[] hashes) {
        return compute.context().broadcast(new KeyHashes(hashes));
    }

    private JavaRDD<Selection> read(List<DataFile> files) {
        return TableScan.readFlat(compute, destination.folder(), files, shape.schema());
    }

    /** @param groups the row groups to look in, by file; null for all */
    private JavaRDD<Selection> read(
            List<DataFile> files, @Nullable Map<String, Long> groups, Broadcast<KeyHashes> wanted) {
        KeyShape keyShape = shape;
        return RowGroupScan.of(
                        compute.context(),
                        compute.sharedStorage(),
                        destination.folder(),
                        files,
                        null,
                        file -> groups == null ? RowGroupScan.ALL : groups.getOrDefault(file.path(), 0L))
                .flatMap(group -> {
                    long[] hashes = keyShape.hashes(group);
                    KeyHashes among = wanted.value();
                    int[] rows = IntStream.range(0, hashes.length)
                            .filter(row -> among.contains(hashes[row]))
                            .toArray();
                    return rows.length == 0
                            ? Collections.emptyIterator()
                            : List.of(new Selection(group.batch(keyShape.schema()), rows))
                                    .iterator();
                });
    }

    /** @param fresh the raw files whose records are new, to leave out what lost before they came; null for all losers */
    private JavaRDD<Selection> losers(JavaRDD<Selection> keys, long rows, @Nullable HashSet<String> fresh) {
        KeyShape keyShape = shape;
        int tasks = (int) (rows / KEYS_PER_TASK) + 1;
        return BatchShuffle.of(
                        keys,
                        shape.schema(),
                        tasks,
                        some -> tasks == 1
                                ? new int[some.batch().size()]
                                : Arrays.stream(keyShape.keys().hashes(some.batch()))
                                        .mapToInt(hash -> (int) ((hash >>> 33) % tasks))
                                        .toArray())
                .mapPartitions(some -> {
                    Batch batch = new Batch(keyShape.schema());
                    some.forEachRemaining(batch::addAll);
                    IntPredicate isNew =
                            fresh == null ? row -> true : LostRecords.from(batch.column(keyShape.file()), fresh);
                    return List.of(Contest.newLosers(batch, keyShape.keys(), isNew))
                            .iterator();
                });
    }

    private Update write(JavaRDD<Selection> losers, boolean whole, KeyIndex index) {
        Destination target = destination;
        KeyShape keyShape = shape;
        List<Written> written = losers.filter(some -> some.rows().length > 0)
                .mapPartitions(all -> {
                    if (!all.hasNext()) {
                        return Collections.<Written>emptyIterator();
                    }
                    NewFile file = target.create(keyShape.stored());
                    LostRecords tally = new LostRecords();
                    while (all.hasNext()) {
                        Selection some = all.next();
                        file.rows().write(some);
                        tally.add(some, keyShape);
                    }
                    return List.of(new Written(file.finish(), tally)).iterator();
                })
                .collect();
        return new Update(
                whole,
                written.stream().map(Written::file).toList(),
                written.stream().map(Written::tally).reduce(LostRecords::merge).orElseGet(LostRecords::new),
                index);
    }
}
