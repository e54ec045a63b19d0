package io.lakesmith.engine.extract;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Json;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.lock.PipelineLock;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.spark.Hdfs;
import io.lakesmith.spec.LandedName;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Puts finished files in the raw root, each in one step. All are first copied to drafts beside their places, so that a full
 * disk lands none. An object store needs no draft, and takes them one after another.
 *
 * @param journal a file in the lake that names the drafts, for the next extract to delete should this one be killed
 */
record Landing(Storage storage, Path journal, PipelineLock lock) {
    void deleteLeftDrafts() throws IOException {
        Optional<byte[]> left = storage.read(journal);
        if (left.isPresent()) {
            for (Path draft : draftsIn(left.get())) {
                storage.deleteFile(draft);
            }
            storage.deleteFile(journal);
        }
    }

    private static List<Path> draftsIn(byte[] json) {
        try {
            return List.of(Json.parse(json, String[].class)).stream()
                    .map(Path::new)
                    .filter(path -> LandedName.isDraft(path.getName()))
                    .toList();
        } catch (UncheckedIOException damaged) {
            return List.of();
        }
    }

    /** @param files by their places */
    void land(Map<Path, Spool> files) throws IOException {
        Map<Path, Path> drafts = new LinkedHashMap<>();
        for (Path place : files.keySet()) {
            if (!storage.fileSystem(place).hasPathCapability(place, CommonPathCapabilities.ABORTABLE_STREAM)) {
                drafts.put(place, new Path(place.getParent(), LandedName.draft()));
            }
        }
        if (drafts.isEmpty()) {
            for (Map.Entry<Path, Spool> file : files.entrySet()) {
                upload(file.getValue(), file.getKey());
            }
            return;
        }
        storage.replace(
                journal, Json.bytes(drafts.values().stream().map(Path::toString).toList()));
        Closeable cleanUp = this::deleteLeftDrafts;
        try (cleanUp) {
            for (Map.Entry<Path, Spool> file : files.entrySet()) {
                try (Spool spool = file.getValue();
                        OutputStream out = storage.create(requireNonNull(drafts.get(file.getKey())))) {
                    spool.copyTo(out);
                }
            }
            lock.checkHeld();
            for (Map.Entry<Path, Path> draft : drafts.entrySet()) {
                rename(draft.getValue(), draft.getKey());
            }
        }
    }

    private void upload(Spool spool, Path place) throws IOException {
        FSDataOutputStream out = storage.fileSystem(place).create(place, true);
        try {
            spool.copyTo(out);
            lock.checkHeld();
            out.close();
        } finally {
            // After a close, this does nothing.
            out.abort();
        }
    }

    private void rename(Path draft, Path place) throws IOException {
        FileSystem files = storage.fileSystem(place);
        if (Storage.isLocal(place)) {
            Files.move(
                    java.nio.file.Path.of(Storage.show(draft)),
                    java.nio.file.Path.of(Storage.show(place)),
                    StandardCopyOption.ATOMIC_MOVE);
        } else if (!Hdfs.renameOver(files, draft, place) && !files.rename(draft, place)) {
            throw LakesmithException.fault(
                    "The storage cannot replace " + Storage.show(place) + " in one step. Delete it, and extract again.",
                    null);
        }
    }
}
