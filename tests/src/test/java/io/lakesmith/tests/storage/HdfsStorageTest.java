package io.lakesmith.tests.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class HdfsStorageTest extends StorageContract {
    @Override
    Place newPlace() throws IOException {
        return Hdfs.newFolder();
    }

    @Test
    void aReaderNeverFindsAFileMissingWhileItIsReplaced() throws Exception {
        Place place = newPlace();
        Storage storage = place.storage();
        var file = place.path("state");
        storage.replace(file, new byte[1]);
        AtomicBoolean replacing = new AtomicBoolean(true);
        FutureTask<Boolean> alwaysThere = new FutureTask<>(() -> {
            boolean there = true;
            while (there && replacing.get()) {
                there = storage.exists(file);
            }
            return there;
        });
        new Thread(alwaysThere).start();

        for (int i = 0; i < 10; i++) {
            storage.replace(file, new byte[0]);
        }
        replacing.set(false);

        assertThat(alwaysThere.get()).isTrue();
    }

    @Test
    void aDeadNameNodeIsNamedInOneLine() throws IOException {
        Place dead = new Place("hdfs://127.0.0.1:" + Loopback.freePort() + "/lake", Map.of());

        assertThatThrownBy(() -> dead.storage().exists(dead.path("file")))
                .isInstanceOf(LakesmithException.class)
                .message()
                .startsWith("Cannot reach the HDFS name node at")
                .hasLineCount(1);
    }
}
