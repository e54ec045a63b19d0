package io.lakesmith.cli.peek;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.LocalFile;
import io.lakesmith.lake.storage.Secrets;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.StoredFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;

/** Opens the file that a user named. A local one is opened without Hadoop, which takes a while to load. */
final class NamedFile {
    private NamedFile() {}

    static ByteSource open(String location) throws IOException {
        return Storage.isUri(location) ? stored(location) : local(location);
    }

    private static ByteSource stored(String location) throws IOException {
        Storage storage = Storage.open(Map.of(), System.getenv());
        var path = storage.locate(location);
        if (!storage.exists(path)) {
            throw missing(location);
        }
        FileStatus status = storage.fileSystem(path).getFileStatus(path);
        if (status.isDirectory()) {
            throw folder(location);
        }
        return new StoredFile(storage, path, Secrets.redact(location), status.getLen());
    }

    private static ByteSource local(String location) throws IOException {
        Path path = Path.of(location);
        if (!Files.exists(path)) {
            throw missing(location);
        }
        if (Files.isDirectory(path)) {
            throw folder(location);
        }
        if (!Files.isRegularFile(path)) {
            throw LakesmithException.usage(location
                    + " is a pipe or a device, and peek reads its input more than once. Save it to a file first.");
        }
        if (!Files.isReadable(path)) {
            throw LakesmithException.usage("You may not read " + location + ". Change its permissions.");
        }
        return new LocalFile(path, location);
    }

    private static LakesmithException missing(String location) {
        return LakesmithException.usage("There is no file " + location + ". Check its path.");
    }

    private static LakesmithException folder(String location) {
        return LakesmithException.usage(
                location + " is a folder. Name one file in it, or use init for the whole folder.");
    }
}
