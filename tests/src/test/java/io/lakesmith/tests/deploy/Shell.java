package io.lakesmith.tests.deploy;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Lakesmith.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Starts programs in a folder, as a user would, and keeps what they print in that folder. */
record Shell(Path folder, Map<String, String> environment) {
    static final Path TARBALL = Lakesmith.CHECKOUT.resolve("dist/target/lakesmith-0.1.0.tar.gz");

    record Job(Process process, Path out, Path err) {
        Result result() throws IOException, InterruptedException {
            if (!process.waitFor(15, TimeUnit.MINUTES)) {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly().waitFor();
            }
            return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
        }
    }

    /** A stock Spark 3.5. Without one, the test is skipped. */
    static Path sparkHome() {
        String home = System.getenv("LAKESMITH_TEST_SPARK_HOME");
        assumeTrue(home != null, "LAKESMITH_TEST_SPARK_HOME is not set");
        return Path.of(home);
    }

    static Path stageJar(String stage) {
        return Lakesmith.CHECKOUT.resolve("stages/" + stage + "/target/lakesmith-" + stage + ".jar");
    }

    Shell with(Map<String, String> variables) {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(variables);
        return new Shell(folder, all);
    }

    Job start(Object... command) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "LAKESMITH_LOG_DIR",
                        folder.resolve("logs").toString(),
                        "LAKESMITH_MEMORY",
                        "2g",
                        // The optimizing compiler never pays back in processes that live this briefly.
                        "JAVA_TOOL_OPTIONS",
                        "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m"));
        builder.environment().putAll(environment);
        return new Job(builder.start(), out, err);
    }

    Result run(Object... command) throws IOException, InterruptedException {
        return start(command).result();
    }

    /** Unpacks the tarball into a new folder, and returns the installation. */
    Path install(Path target) throws IOException, InterruptedException {
        run("tar", "-xzf", TARBALL, "-C", Files.createDirectories(target), "--strip-components=1")
                .ok();
        return target;
    }
}
