package io.lakesmith.engine.extract;

import io.lakesmith.lake.storage.Storage;
import io.lakesmith.spec.LandedName;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** A local file that has no name once it is open, so that nothing is left of it however the process ends. */
final class Spool implements Closeable {
    private static final int BUFFER_BYTES = 1 << 20;

    private final Path folder;
    private final FileChannel file;

    /** It lies on the disk of a local target, as Java's temporary folder may be small, or be memory. */
    Spool(org.apache.hadoop.fs.Path target) throws IOException {
        Path near = Storage.isLocal(target) ? Path.of(Storage.show(target)).getParent() : null;
        while (near != null && !Files.isDirectory(near)) {
            near = near.getParent();
        }
        folder = near != null ? near : Path.of(System.getProperty("java.io.tmpdir"));
        file = FileChannel.open(
                folder.resolve(LandedName.draft()),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    Path folder() {
        return folder;
    }

    /** Closing it leaves the spool open. */
    OutputStream output() {
        return new BufferedOutputStream(CloseShieldOutputStream.wrap(Channels.newOutputStream(file)), BUFFER_BYTES);
    }

    long size() throws IOException {
        return file.size();
    }

    void copyTo(OutputStream out) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
        for (long at = 0; file.read(buffer.clear(), at) > 0; at += buffer.position()) {
            out.write(buffer.array(), 0, buffer.position());
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
