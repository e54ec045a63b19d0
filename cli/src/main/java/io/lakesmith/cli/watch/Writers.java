package io.lakesmith.cli.watch;

import io.lakesmith.lake.storage.Storage;
import io.lakesmith.spark.HdfsWriters;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** What the storage can tell about whether a file is still being written. */
final class Writers {
    private static final Pattern OF_LINES = Pattern.compile("(?i).*\\.(csv|tsv|psv|txt|log|jsonl|ndjson)");

    private final OpenFiles local = new OpenFiles();

    enum Sight {
        /** A file appears whole or not at all. */
        NOT_NEEDED,
        /** One that has a writer shows as open. */
        CLEAR,
        NONE
    }

    Sight sightOf(WatchedFile file) {
        if (file.kind() == WatchedFile.Kind.WHOLE) {
            return Sight.NOT_NEEDED;
        }
        return switch (file.path().toUri().getScheme()) {
            case "s3a" -> Sight.NOT_NEEDED;
            case "hdfs" -> Sight.CLEAR;
            case "file" -> local.showsWriterOf(onDisk(file)) ? Sight.CLEAR : Sight.NONE;
            default -> Sight.NONE;
        };
    }

    /** Whether it is empty, or is local text that ends within a line. */
    boolean looksCut(WatchedFile file) {
        if (file.size() == 0) {
            return true;
        }
        if (!Storage.isLocal(file.path()) || !OF_LINES.matcher(file.name()).matches()) {
            return false;
        }
        try (RandomAccessFile text = new RandomAccessFile(onDisk(file).toFile(), "r")) {
            text.seek(file.size() - 1);
            return text.read() != '\n';
        } catch (IOException leftToTheRun) {
            return false;
        }
    }

    /** Whether something other than a write was the last to touch it, as when it is renamed or linked into its place. */
    boolean wasMovedIn(WatchedFile file) {
        if (!Storage.isLocal(file.path())) {
            return false;
        }
        try {
            Map<String, Object> times = Files.readAttributes(onDisk(file), "unix:ctime,lastModifiedTime");
            return times.get("ctime") instanceof FileTime touched
                    && times.get("lastModifiedTime") instanceof FileTime written
                    && touched.compareTo(written) > 0;
        } catch (IOException gone) {
            return false;
        }
    }

    /** Those that are open for writing, or have changed or gone since they were listed. */
    Set<WatchedFile> unfinished(List<WatchedFile> files, Storage storage) throws IOException {
        Set<WatchedFile> unfinished = new HashSet<>();
        Map<WatchedFile, Path> real = new HashMap<>();
        for (WatchedFile file : files) {
            try {
                if (file.kind() == WatchedFile.Kind.WHOLE) {
                    continue;
                }
                if (Storage.isLocal(file.path())) {
                    real.put(file, onDisk(file).toRealPath());
                } else if (HdfsWriters.isOpen(storage.fileSystem(file.path()), file.path())) {
                    unfinished.add(file);
                }
            } catch (NoSuchFileException | FileNotFoundException gone) {
                unfinished.add(file);
            }
        }
        Set<Path> open = local.beingWritten(Set.copyOf(real.values()));
        real.forEach((file, path) -> {
            // A writer may have added its last piece and left since the listing.
            if (open.contains(path) || path.toFile().length() != file.size()) {
                unfinished.add(file);
            }
        });
        return unfinished;
    }

    private static Path onDisk(WatchedFile file) {
        return Path.of(Storage.show(file.path()));
    }
}
