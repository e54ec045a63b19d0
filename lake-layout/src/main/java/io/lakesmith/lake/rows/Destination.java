package io.lakesmith.lake.rows;

import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.parquet.Compression;
import java.io.IOException;
import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;

/** Where tasks put new data files. The files are no part of any table until a commit names them. */
public record Destination(SharedStorage storage, Path folder, Compression compression) implements Serializable {
    public NewFile create(StructType schema) throws IOException {
        return create(schema, Map.of());
    }

    public NewFile create(StructType schema, Map<String, String> partition) throws IOException {
        return new NewFile(this, schema, partition);
    }

    /** Deletes files that will not be committed. */
    public void discard(Collection<DataFile> files) throws IOException {
        for (DataFile file : files) {
            storage.get().delete(file.under(folder));
        }
    }
}
