package io.lakesmith.tests.operating;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.cli.Main;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KillIT {
    @TempDir
    static Path root;

    private static Interruption pending;

    @BeforeAll
    static void prepare() throws IOException {
        pending = Interruption.prepare(root);
    }

    /** The process is stopped as soon as the given file appears, so that it still holds the lock when it is killed. */
    @ParameterizedTest
    @ValueSource(
            strings = {"bronze/shop/orders/_delta_log/00000000000000000001.json", "gold/shop/daily/_month=2024-04"})
    void aKilledRunFreesItsLockAndTheNextRunEndsRight(String sign, @TempDir Path scratch) throws Exception {
        Project shop = Shop.copy(pending.shop(), scratch.resolve("lake"));
        Process process = start(shop, scratch);
        try {
            while (!Files.exists(shop.lake().resolve(sign)) && process.isAlive()) {
                Thread.sleep(2);
            }
            int stopped = new ProcessBuilder("sh", "-c", "kill -STOP " + process.pid())
                    .start()
                    .waitFor();
            assertThat(stopped).as(Files.readString(scratch.resolve("output"))).isZero();

            Lakesmith.Result second = shop.tryRun("--wait", "0");
            assertThat(second.exit()).isEqualTo(4);
            assertThat(second.err()).contains("pid " + process.pid());
        } finally {
            process.destroyForcibly().waitFor();
        }

        assertThat(process.exitValue()).isEqualTo(128 + 9);
        assertThat(shop.call("status", "--json")
                        .ok()
                        .json()
                        .at("/runs/0/status")
                        .asText())
                .isEqualTo("unfinished");
        pending.assertRecovers(shop, "a SIGKILL");
    }

    private static Process start(Project shop, Path scratch) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Lakesmith.CHECKOUT.resolve("cli/src/main/jvm.options"),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + scratch,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                shop.folder().toString(),
                "--lake",
                shop.lake().toString());
        return builder.directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("output").toFile())
                .start();
    }
}
