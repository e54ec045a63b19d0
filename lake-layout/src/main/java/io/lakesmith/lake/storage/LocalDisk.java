package io.lakesmith.lake.storage;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.jspecify.annotations.Nullable;

/**
 * Hadoop's local file system without checksum files, which break on names with a colon, and without its chmod process
 * for each new file. A closed file is on the disk, so a commit never names data that a power cut could lose.
 */
final class LocalDisk extends RawLocalFileSystem implements AtomicWrites {
    static final LocalDisk INSTANCE = new LocalDisk();

    private LocalDisk() {
        try {
            initialize(URI.create("file:///"), new Configuration(false));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    protected boolean mkOneDirWithMode(Path path, File folder, @Nullable FsPermission permission) {
        return folder.mkdir();
    }

    @Override
    protected OutputStream createOutputStreamWithMode(Path path, boolean append, @Nullable FsPermission permission)
            throws IOException {
        return new FileOutputStream(pathToFile(path), append) {
            @Override
            public void close() throws IOException {
                try {
                    if (getFD().valid()) {
                        getFD().sync();
                    }
                } finally {
                    super.close();
                }
            }
        };
    }

    @Override
    public boolean createNew(Path file, byte[] content) throws IOException {
        java.nio.file.Path draft = draft(file, content);
        try {
            linkOrMove(draft, pathToFile(file).toPath());
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A hard link fails atomically when the name is taken. Volumes without links rely on the pipeline's lock. */
    private static void linkOrMove(java.nio.file.Path draft, java.nio.file.Path target) throws IOException {
        try {
            Files.createLink(target, draft);
        } catch (FileAlreadyExistsException e) {
            throw e;
        } catch (UnsupportedOperationException | IOException e) {
            Files.move(draft, target);
        }
    }

    @Override
    public void replace(Path file, byte[] content) throws IOException {
        java.nio.file.Path target = pathToFile(file).toPath();
        // Spark may have left a checksum of the old content, which would make it refuse the new.
        Files.deleteIfExists(target.resolveSibling("." + file.getName() + ".crc"));
        Files.move(draft(file, content), target, StandardCopyOption.ATOMIC_MOVE);
    }

    private java.nio.file.Path draft(Path file, byte[] content) throws IOException {
        Path draft = AtomicWrites.draftOf(file);
        try (OutputStream out = create(draft, false)) {
            out.write(content);
        }
        return pathToFile(draft).toPath();
    }
}
