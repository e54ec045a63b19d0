package io.lakesmith.tests.storage;

import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** An empty folder in some storage, with the environment that a user would set to reach it. */
public record Place(String uri, Map<String, String> environment) {
    public Storage storage() {
        return Storage.open(Map.of(), environment);
    }

    public org.apache.hadoop.fs.Path path(String relative) {
        return Storage.child(storage().locate(uri), relative);
    }

    /** Copies a local file, or a folder with all below it. */
    public void upload(Path local, String relative) throws IOException {
        Storage storage = storage();
        org.apache.hadoop.fs.Path target = path(relative);
        try (Stream<Path> files = Files.walk(local)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                storage.replace(file.equals(local) ? target : Storage.child(target, local.relativize(file).toString()), Files.readAllBytes(file));
            }
        }
    }

    Place with(String variable, String value) {
        Map<String, String> changed = new HashMap<>(environment);
        changed.put(variable, value);
        return new Place(uri, changed);
    }
}
