package io.lakesmith.tests.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;

/** A real S3 server, as a process of its own. One serves all tests of a JVM, and keeps its objects over a restart. */
public final class S3Proxy {
    public static final Path JAR =
            Path.of(System.getProperty("lakesmith.checkout"), "tests/target/servers/s3proxy.jar");

    private static S3Proxy shared;

    private final Path home = Files.createTempDirectory("s3proxy");
    private final int port = Loopback.freePort();
    private Process process;

    private S3Proxy() throws IOException {
        Files.writeString(home.resolve("s3proxy.properties"), """
                s3proxy.endpoint=%s
                s3proxy.authorization=aws-v2-or-v4
                s3proxy.identity=%s
                s3proxy.credential=%s
                jclouds.provider=filesystem-nio2
                jclouds.filesystem.basedir=%s
                """.formatted(
                        endpoint().url(),
                        S3Endpoint.ACCESS_KEY,
                        S3Endpoint.SECRET_KEY,
                        Files.createDirectory(home.resolve("objects"))));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            stop();
            FileUtils.deleteQuietly(home.toFile());
        }));
    }

    /** The server, started if it is not running. */
    public static synchronized S3Proxy running() throws IOException, InterruptedException {
        if (shared == null) {
            shared = new S3Proxy();
        }
        if (shared.process == null || !shared.process.isAlive()) {
            shared.start();
        }
        return shared;
    }

    public S3Endpoint endpoint() {
        return new S3Endpoint("http://127.0.0.1:" + port);
    }

    /** Where a bucket's objects are on disk. */
    public Path folderOf(Place place) {
        return home.resolve("objects").resolve(place.uri().substring("s3a://".length()));
    }

    public void stop() {
        process.destroyForcibly().onExit().join();
    }

    private void start() throws IOException, InterruptedException {
        Path log = home.resolve("log");
        process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-Xmx512m",
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        JAR.toString(),
                        "--properties",
                        home.resolve("s3proxy.properties").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (!Loopback.answers(port)) {
            if (process.waitFor(100, TimeUnit.MILLISECONDS)) {
                throw new IOException("S3Proxy did not start: " + Files.readString(log));
            }
        }
    }
}
