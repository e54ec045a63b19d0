package io.lakesmith.bronze;

import io.lakesmith.lake.delta.DeltaSnapshot;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spark.s3.Bucket;
import io.lakesmith.spec.LandedName;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** The folders of the raw root as one run sees them. Each is listed once, however many sources look into it. */
final class RawTree {
    private static final int KEYS_PER_REQUEST = 1000;

    private final Storage storage;
    private final Path root;
    private final Set<String> ownPaths;
    private final Path tests;
    private final Map<Path, List<FileStatus>> listed = new HashMap<>();
    private final Map<Path, DeltaSnapshot> snapshots = new HashMap<>();
    private final SortedSet<String> oddKeys = new TreeSet<>();

    RawTree(Workspace workspace) {
        this.storage = workspace.lake().storage();
        this.root = workspace.rawRoot();
        this.tests = new Path(workspace.folder(), "tests");
        // The raw root may be a folder that also holds the lake or the pipeline.
        this.ownPaths = Stream.concat(
                        workspace.lake().writtenFolders().stream(),
                        Stream.of(new Path(workspace.folder(), "pipeline.yaml"), new Path(workspace.folder(), "gold")))
                .map(Path::toString)
                .collect(Collectors.toSet());
    }

    Storage storage() {
        return storage;
    }

    /** The Delta table in a folder. All sources that read it see the same version. */
    DeltaSnapshot snapshot(Path folder, String name) throws IOException {
        DeltaSnapshot snapshot = snapshots.get(folder);
        if (snapshot == null) {
            snapshot = DeltaSnapshot.read(storage, folder, name);
            snapshots.put(folder, snapshot);
        }
        return snapshot;
    }

    Path root() {
        return root;
    }

    /** Whether {@link #entries} would cost nothing. */
    boolean knows(Path folder) {
        return listed.containsKey(folder);
    }

    /** What a folder holds, apart from Lakesmith's own files. One that vanished since its parent was listed is empty. */
    List<FileStatus> entries(Path folder) throws IOException {
        List<FileStatus> entries = listed.get(folder);
        if (entries == null) {
            entries = list(folder).stream().filter(this::isForeign).toList();
            listed.put(folder, entries);
        }
        return entries;
    }

    /** The S3 keys met so far, from the raw root on, that hold // or ./ and so cannot be opened. A folder's ends in a slash. */
    SortedSet<String> oddKeys() {
        return oddKeys;
    }

    /**
     * Says that these folders within one folder are about to be walked. On S3 they are then listed all at once, unless so
     * much else lies there that this takes more requests than one for each.
     */
    void expect(Path parent, List<Path> folders) throws IOException {
        long unknown = folders.stream().filter(folder -> !knows(folder)).count();
        Optional<Bucket> bucket = unknown > 1 ? storage.bucket(parent) : Optional.empty();
        try {
            if (bucket.isPresent()) {
                bucket.get().listFlat(parent, unknown * KEYS_PER_REQUEST).ifPresent(all -> {
                    fileAway(parent, all);
                    folders.forEach(folder -> listed.putIfAbsent(folder, List.of()));
                });
            }
        } catch (AccessDeniedException | FileNotFoundException expected) {
            // A policy may allow only listings by folder, and those also tell what has vanished.
        }
    }

    private void fileAway(Path parent, Bucket.Listing all) {
        Map<Path, List<FileStatus>> below = new HashMap<>();
        for (FileStatus file : all.entries()) {
            FileStatus entry = file;
            while (!entry.getPath().getParent().equals(parent)) {
                Path folder = entry.getPath().getParent();
                boolean met = below.containsKey(folder);
                below.computeIfAbsent(folder, key -> new ArrayList<>()).add(entry);
                if (met) {
                    break;
                }
                entry = new FileStatus(0, true, 1, 0, file.getModificationTime(), folder);
            }
        }
        below.forEach((folder, entries) -> listed.putIfAbsent(
                folder, entries.stream().filter(this::isForeign).toList()));
        noteOddKeys(parent, all);
    }

    private boolean isForeign(FileStatus entry) {
        Path path = entry.getPath();
        boolean test = entry.isFile()
                && (path.getName().endsWith(".yaml") || path.getName().endsWith(".yml"))
                && tests.equals(path.getParent());
        return !test && !LandedName.isDraft(path.getName()) && !ownPaths.contains(path.toString());
    }

    private List<FileStatus> list(Path folder) throws IOException {
        try {
            Optional<Bucket> bucket = storage.bucket(folder);
            if (bucket.isEmpty()) {
                return List.of(storage.fileSystem(folder).listStatus(folder));
            }
            Bucket.Listing listing = bucket.get().list(folder);
            noteOddKeys(folder, listing);
            return listing.entries();
        } catch (FileNotFoundException e) {
            if (folder.equals(root) || storage.exists(folder)) {
                throw e;
            }
            return List.of();
        }
    }

    private void noteOddKeys(Path folder, Bucket.Listing listing) {
        String prefix = folder.equals(root)
                ? ""
                : root.toUri().relativize(folder.toUri()).getPath() + "/";
        listing.oddKeys().forEach(key -> oddKeys.add(prefix + key));
    }
}
