package io.lakesmith.lake.storage;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local disk whose listings leave out what a test says, as those of S3Proxy do while a file in the folder vanishes. */
public final class PatchyDisk extends RawLocalFileSystem {
    private final Deque<Predicate<String>> nextListings = new ArrayDeque<>();

    public static Storage storage() {
        return Storage.open(Map.of("fs.patchy.impl", PatchyDisk.class.getName()), Map.of());
    }

    /** Each of the next listings shows only the names that its predicate accepts. Later ones are whole. */
    public static void show(Storage storage, List<Predicate<String>> listings) throws IOException {
        PatchyDisk disk = (PatchyDisk) storage.fileSystem(storage.locate("patchy:///"));
        disk.nextListings.clear();
        disk.nextListings.addAll(listings);
    }

    @Override
    public URI getUri() {
        return URI.create("patchy:///");
    }

    @Override
    public FileStatus[] listStatus(org.apache.hadoop.fs.Path path) throws IOException {
        Predicate<String> shown = nextListings.isEmpty() ? name -> true : nextListings.remove();
        return Stream.of(super.listStatus(path))
                .filter(file -> shown.test(file.getPath().getName()))
                .toArray(FileStatus[]::new);
    }
}
