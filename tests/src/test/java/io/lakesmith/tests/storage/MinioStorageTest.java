package io.lakesmith.tests.storage;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIf;
import org.testcontainers.containers.MinIOContainer;
import org.testcontainers.utility.DockerImageName;

@EnabledIf(value = "dockerAnswers", disabledReason = "Docker does not answer on its default local socket")
class MinioStorageTest extends StorageContract {
    private static final String IMAGE = "minio/minio:RELEASE.2025-04-22T22-12-26Z";

    private static MinIOContainer minio;

    /** Asked here, because Testcontainers would go on to search for other daemons. */
    static boolean dockerAnswers() {
        if (System.getenv("DOCKER_HOST") != null) {
            return false;
        }
        try (SocketChannel socket = SocketChannel.open(UnixDomainSocketAddress.of("/var/run/docker.sock"))) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    @BeforeAll
    static void start() {
        DockerImageName image = DockerImageName.parse(System.getenv().getOrDefault("MINIO_REGISTRY", "") + IMAGE);
        minio = new MinIOContainer(image.asCompatibleSubstituteFor("minio/minio"))
                .withUserName(S3Endpoint.ACCESS_KEY)
                .withPassword(S3Endpoint.SECRET_KEY);
        minio.start();
    }

    @AfterAll
    static void stop() {
        minio.stop();
    }

    @Override
    Place newPlace() {
        return new S3Endpoint(minio.getS3URL()).newBucket();
    }
}
