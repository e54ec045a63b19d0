package io.lakesmith.lake.delta;

import java.io.Serializable;
import java.net.URI;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * One Parquet file of a table.
 *
 * @param path relative to the table and URI-encoded, as in the Delta log
 * @param partition the partition columns' values, where an empty text is null
 * @param stats Delta's statistics, as JSON
 * @param origins the raw files whose rows it may hold, in tables that replace rows by raw file
 */
public record DataFile(
        String path,
        Map<String, String> partition,
        long size,
        long rows,
        @Nullable String stats,
        Set<String> origins) implements Serializable {
    public Path under(Path table) {
        return new Path(table, new Path(URI.create(path)));
    }

    public DataFile withOrigins(Set<String> newOrigins) {
        return new DataFile(path, partition, size, rows, stats, newOrigins);
    }

    public static long rows(Collection<DataFile> files) {
        return files.stream().mapToLong(DataFile::rows).sum();
    }

    public static long bytes(Collection<DataFile> files) {
        return files.stream().mapToLong(DataFile::size).sum();
    }

    public static Set<String> paths(Collection<DataFile> files) {
        return files.stream().map(DataFile::path).collect(Collectors.toSet());
    }
}
