package io.lakesmith.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file on this machine, with its size at the time it was named. */
public final class LocalFile implements ByteSource {
    private final Path path;
    private final String name;
    private final long size;

    public LocalFile(Path path) throws IOException {
        this(path, path.toString());
    }

    public LocalFile(Path path, String name) throws IOException {
        this.path = path;
        this.name = name;
        this.size = Files.size(path);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public InputStream open(long offset) throws IOException {
        return Channels.newInputStream(FileChannel.open(path).position(offset));
    }
}
