package io.lakesmith.lake.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.s3a.NoVersionAttributeException;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StorageErrorsTest {
    private final Storage storage = Storage.open(Map.of(), Map.of());

    @Test
    void findsAFullDiskBelowAFailedTask() {
        Throwable failure =
                new SparkException("Job aborted", new UncheckedIOException(new IOException("No space left on device")));

        assertThat(StorageErrors.explain(failure))
                .get()
                .asString()
                .startsWith("The disk is full")
                .hasLineCount(1);
    }

    @Test
    void namesTheFileThatPermissionWasDeniedFor() {
        for (IOException denied : List.of(
                new AccessDeniedException("/my lake/a"), new FileNotFoundException("/my lake/a (Permission denied)"))) {
            assertThat(StorageErrors.explain(denied)).get().asString().startsWith("Permission denied for /my lake/a. ");
        }
    }

    @Test
    void saysWhenAFileStandsWhereAFolderIsNeeded(@TempDir Path folder) throws IOException {
        Path file = Files.createFile(folder.resolve("lake"));

        Throwable failure = catchThrowable(() -> storage.replace(storage.locate(file + "/a/b"), new byte[1]));

        assertThat(StorageErrors.explain(failure))
                .get()
                .asString()
                .contains("A file stands where a folder is needed", file.toString());
    }

    @Test
    void namesASchemeThatHasNoConnector() {
        assertThat(StorageErrors.explain(catchThrowable(() -> storage.exists(storage.locate("gopher://a/b")))))
                .get()
                .asString()
                .contains("no connector for gopher://");
    }

    @Test
    void namesAnObjectThatHasNoETag() {
        assertThat(StorageErrors.explain(new NoVersionAttributeException("s3a://landing/a.csv", "requires ETag")))
                .get()
                .asString()
                .contains("no ETag for s3a://landing/a.csv");
    }

    @Test
    void namesTheSettingThatAnHdfsLocationWithNoHostNeeds() {
        assertThat(StorageErrors.explain(catchThrowable(() -> storage.exists(storage.locate("hdfs:///landing")))))
                .get()
                .asString()
                .contains("HADOOP_CONF_DIR");
    }

    @Test
    void takesNoCellOfDataForASymptom() {
        assertThat(StorageErrors.explain(new NumberFormatException("No space left on device")))
                .isEmpty();
    }
}
