package io.lakesmith.runtime;

import io.lakesmith.formats.ByteSource;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/** A file on any storage, as the readers take it. */
public record StoredFile(Storage storage, Path path, String name, long size) implements ByteSource {
    @Override
    public InputStream open(long offset) throws IOException {
        if (offset >= size) {
            return InputStream.nullInputStream();
        }
        FSDataInputStream in = storage.fileSystem(path).open(path);
        try {
            in.seek(offset);
            return in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }
}
