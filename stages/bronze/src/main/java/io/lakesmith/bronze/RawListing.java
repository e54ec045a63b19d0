package io.lakesmith.bronze;

import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.DateRange;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.FileGlob;
import io.lakesmith.spec.PassedOver;
import io.lakesmith.spec.Source;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The files of one source. Only folders in which its globs can match are listed, and in a backfill only its dates. */
final class RawListing {
    private final Storage storage;
    private final List<FileGlob> globs;
    private final @Nullable DateRange range;
    private final Set<String> ownPaths;
    private final SortedMap<String, ListedFile> files = new TreeMap<>();
    private final SortedMap<String, String> passedOver = new TreeMap<>();

    RawListing(Workspace workspace, Source source, @Nullable DateRange range) throws IOException {
        this.storage = workspace.lake().storage();
        this.globs = source.files().stream().map(FileGlob::of).toList();
        this.range = range;
        // The raw root may be a folder that also holds the lake or the pipeline.
        this.ownPaths = Stream.concat(
                        workspace.lake().writtenFolders().stream(),
                        Stream.of(new Path(workspace.folder(), "pipeline.yaml"), new Path(workspace.folder(), "gold")))
                .map(Path::toString)
                .collect(Collectors.toSet());
        walk(workspace.rawRoot(), "");
    }

    SortedMap<String, ListedFile> files() {
        return files;
    }

    /** Files that match but are not data, with the reason. */
    SortedMap<String, String> passedOver() {
        return passedOver;
    }

    boolean matches(String name) {
        return globs.stream().anyMatch(glob -> glob.matches(name));
    }

    /** Whether the listing would have seen a file of this name. */
    boolean covers(String name) {
        return range == null || dateOf(name).map(range::touches).orElse(true);
    }

    private Optional<String> dateOf(String name) {
        return globs.stream()
                .filter(FileGlob::hasDate)
                .flatMap(glob -> glob.dateOf(name).stream())
                .findFirst()
                .map(LocalDate::toString);
    }

    private void walk(Path folder, String prefix) throws IOException {
        for (FileStatus entry : storage.fileSystem(folder).listStatus(folder)) {
            String name = prefix + entry.getPath().getName();
            if (ownPaths.contains(entry.getPath().toString())) {
                continue;
            }
            if (entry.isDirectory()) {
                enter(entry.getPath(), name);
            } else if (matches(name) && covers(name)) {
                PassedOver.reason(name)
                        .ifPresentOrElse(
                                reason -> passedOver.put(name, reason),
                                () -> files.put(
                                        name,
                                        new ListedFile(
                                                name,
                                                entry.getPath(),
                                                entry.getLen(),
                                                ListedFile.stampOf(entry),
                                                dateOf(name).orElse(null))));
            }
        }
    }

    private void enter(Path folder, String name) throws IOException {
        if (globs.stream()
                .noneMatch(glob -> glob.mayMatchUnder(
                        name, range == null ? null : range.from(), range == null ? null : range.to()))) {
            return;
        }
        Optional<String> reason = PassedOver.reason(name + "/file");
        if (reason.isPresent()) {
            passedOver.put(name + "/", reason.get());
            return;
        }
        try {
            walk(folder, name + "/");
        } catch (FileNotFoundException e) {
            if (storage.exists(folder)) {
                throw e;
            }
        }
    }
}
