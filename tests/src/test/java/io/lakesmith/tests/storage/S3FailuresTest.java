package io.lakesmith.tests.storage;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.net.ServerSocket;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class S3FailuresTest {
    private static void assertOneLine(Place place, Map<String, String> settings, String... parts) {
        assertThatThrownBy(() -> Storage.open(settings, place.environment()).read(place.path("file")))
                .isInstanceOf(LakesmithException.class)
                .message()
                .hasLineCount(1)
                .contains(parts)
                .doesNotContain(S3Endpoint.ACCESS_KEY, S3Endpoint.SECRET_KEY, "mistyped");
    }

    private static Place bucketAt(int port) {
        return new S3Endpoint("http://127.0.0.1:" + port).bucket("lake-" + UUID.randomUUID());
    }

    @ParameterizedTest
    @CsvSource({"AWS_ACCESS_KEY_ID, InvalidAccessKeyId", "AWS_SECRET_ACCESS_KEY, SignatureDoesNotMatch"})
    void aWrongKeyIsNamedAndNotShown(String variable, String cause) throws Exception {
        assertOneLine(S3Proxy.running().endpoint().newBucket().with(variable, "mistyped"), Map.of(), cause, variable);
    }

    @Test
    void missingKeysAreAskedFor() throws Exception {
        Place place = S3Proxy.running()
                .endpoint()
                .newBucket()
                .with("AWS_ACCESS_KEY_ID", "")
                .with("AWS_SECRET_ACCESS_KEY", "");

        assertOneLine(place, Map.of(), "No S3 credentials", "AWS_ACCESS_KEY_ID");
    }

    @Test
    void aMissingBucketIsNotTakenForAnEmptyLake() throws Exception {
        assertOneLine(
                S3Proxy.running().endpoint().bucket("absent"),
                Map.of(),
                "The bucket of s3a://absent/data/file does not exist");
    }

    @Test
    void aDeadEndpointIsNamed() throws IOException {
        int port = Loopback.freePort();

        assertOneLine(bucketAt(port), Map.of(), "Cannot reach the S3 endpoint", "127.0.0.1:" + port);
    }

    @Test
    void anEndpointThatNeverAnswersIsGivenUp() throws IOException {
        try (ServerSocket silent = Loopback.listen()) {
            assertOneLine(
                    bucketAt(silent.getLocalPort()),
                    Map.of("lakesmith.storage.contactSeconds", "1"),
                    "No answer from s3a://",
                    "AWS_ENDPOINT_URL");
        }
    }
}
