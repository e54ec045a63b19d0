package io.lakesmith.lake.parquet;

import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** A stored file as parquet-mr reads it. */
public record ParquetInput(Storage storage, Path path, long size) implements InputFile {
    @Override
    public long getLength() {
        return size;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
        return HadoopStreams.wrap(storage.fileSystem(path).open(path));
    }
}
