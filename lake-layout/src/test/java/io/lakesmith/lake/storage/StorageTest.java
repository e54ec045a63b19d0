package io.lakesmith.lake.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageTest {
    private final Storage storage = Storage.open(Map.of(), Map.of());

    @TempDir
    Path folder;

    @Test
    void aReaderThatRacesAFilesFirstWriteSeesNothingOrAllOfIt() throws Exception {
        ExecutorService reader = Executors.newSingleThreadExecutor();
        try {
            for (int round = 0; round < 200; round++) {
                var file = storage.locate(folder + "/" + round);
                Future<byte[]> seen = reader.submit(() -> {
                    Optional<byte[]> content = Optional.empty();
                    while (content.isEmpty() && !Thread.interrupted()) {
                        content = storage.read(file);
                    }
                    return content.orElseThrow();
                });
                storage.replace(file, new byte[] {1, 2});
                assertThat(seen.get()).containsExactly(1, 2);
            }
        } finally {
            reader.shutdownNow();
        }
    }

    @Test
    void somethingThatCannotBeOpenedDoesNotPassForAMissingFile() {
        assertThatThrownBy(() -> storage.read(storage.locate(folder.toString())))
                .isInstanceOf(IOException.class);
    }
}
