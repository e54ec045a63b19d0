package io.lakesmith.tests.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.lake.storage.RawVersion;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class S3StorageTest extends StorageContract {
    @Override
    Place newPlace() throws Exception {
        return S3Proxy.running().endpoint().newBucket();
    }

    @Test
    void contentsOfTheSameSizeHaveDifferentVersions() throws Exception {
        Place place = newPlace();
        Set<String> versions = new HashSet<>();
        for (String content : List.of("one", "two")) {
            place.storage().replace(place.path("raw/file"), content.getBytes(UTF_8));
            versions.add(RawVersion.of(place.storage().list(place.path("raw")).get(0)));
        }

        assertThat(versions).hasSize(2).doesNotContain("");
    }
}
