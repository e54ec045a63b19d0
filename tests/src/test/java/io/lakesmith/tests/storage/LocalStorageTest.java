package io.lakesmith.tests.storage;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

class LocalStorageTest extends StorageContract {
    @TempDir
    Path folder;

    @Override
    Place newPlace() {
        return new Place(folder.toString(), Map.of());
    }
}
