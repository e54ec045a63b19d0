package io.lakesmith.engine.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Places;
import io.lakesmith.runtime.RawLedger;
import io.lakesmith.spark.Hdfs;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.UUID;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The file that an export or a page goes to, on any storage. It is streamed, and takes the place of an older one only when complete. */
@Internal
public final class TargetFile {
    /** Writes the whole content and tells what it wrote. It may close the stream or leave it open. */
    interface Content<T> {
        T writeTo(OutputStream out) throws IOException;
    }

    private final FileSystem fileSystem;
    private final Path path;
    private final String setting;

    public TargetFile(Storage storage, String location) throws IOException {
        this(storage, location, "--out");
    }

    /** @param setting what messages call the place where the user named the file */
    private TargetFile(Storage storage, String location, String setting) throws IOException {
        this.setting = setting;
        path = storage.locate(location);
        fileSystem = storage.fileSystem(path);
        if (location.endsWith("/") || (fileSystem.exists(path) && !isPlainFile())) {
            throw LakesmithException.usage(this + " is a folder or a device. Give " + setting + " the name of a file.");
        }
    }

    /** Refuses a place where the file would damage the lake or replace one of its raw files. */
    public static TargetFile beside(Places places, String location) throws IOException {
        return beside(places, location, "--out");
    }

    static TargetFile beside(Places places, String location, String setting) throws IOException {
        TargetFile file = new TargetFile(places.lake().storage(), location, setting);
        if (places.lake().writtenFolders().stream()
                .anyMatch(folder -> file.path.toString().startsWith(folder + "/"))) {
            throw LakesmithException.usage(
                    file + " is among the lake's own files. Give " + setting + " another place.");
        }
        if (places.pipeline().sources().keySet().stream()
                .flatMap(source -> RawLedger.of(places.lake().table(TableId.bronze(source))).files().keySet().stream())
                .anyMatch(raw -> Storage.child(places.rawRoot(), raw).equals(file.path))) {
            throw LakesmithException.usage(file + " is one of the pipeline's raw files, which are only ever read. Give "
                    + setting + " another name.");
        }
        return file;
    }

    public void write(String text) throws IOException {
        write(out -> new ByteArrayInputStream(text.getBytes(UTF_8)).transferTo(out));
    }

    /** If the content fails, the older file stays as it was, and no part of the new one is left. */
    <T> T write(Content<T> content) throws IOException {
        if (Storage.isLocal(path)) {
            return writeLocally(content);
        }
        return fileSystem.hasPathCapability(path, CommonPathCapabilities.ABORTABLE_STREAM)
                ? upload(content)
                : writeAndRename(content);
    }

    private boolean isPlainFile() throws IOException {
        return Storage.isLocal(path)
                ? new File(path.toUri().getPath()).isFile()
                : fileSystem.getFileStatus(path).isFile();
    }

    /** A link is written through, and an older file's permissions are kept, as a shell's redirection would. */
    private <T> T writeLocally(Content<T> content) throws IOException {
        var named = java.nio.file.Path.of(path.toUri().getPath());
        var target = Files.exists(named) ? named.toRealPath() : named;
        var draft = target.resolveSibling(draftName());
        draft.toFile().deleteOnExit();
        try {
            T result;
            try (OutputStream out = fileSystem.create(new Path(draft.toUri()), false)) {
                PosixFileAttributeView older = Files.getFileAttributeView(target, PosixFileAttributeView.class);
                if (older != null && Files.exists(target)) {
                    Files.setPosixFilePermissions(draft, older.readAttributes().permissions());
                }
                result = fill(out, content);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            return result;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** An object appears when its stream is closed, so it needs no draft. */
    private <T> T upload(Content<T> content) throws IOException {
        FSDataOutputStream out = fileSystem.create(path, true);
        try {
            T result = fill(out, content);
            out.close();
            return result;
        } finally {
            // After a close, this does nothing.
            out.abort();
        }
    }

    private <T> T writeAndRename(Content<T> content) throws IOException {
        Path draft = new Path(path.getParent(), draftName());
        try {
            T result;
            try (OutputStream out = fileSystem.create(draft, false)) {
                result = fill(out, content);
            }
            if (!Hdfs.renameOver(fileSystem, draft, path) && !fileSystem.rename(draft, path)) {
                throw LakesmithException.usage("The storage cannot replace " + this
                        + " in one step. Delete it first, or give " + setting + " another name.");
            }
            return result;
        } finally {
            fileSystem.delete(draft, false);
        }
    }

    private static <T> T fill(OutputStream file, Content<T> content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(CloseShieldOutputStream.wrap(file), 1 << 16)) {
            return content.writeTo(out);
        }
    }

    private static String draftName() {
        return ".lakesmith-" + UUID.randomUUID() + ".tmp";
    }

    @Override
    public String toString() {
        return Storage.show(path);
    }
}
