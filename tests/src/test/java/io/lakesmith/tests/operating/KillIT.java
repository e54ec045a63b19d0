package io.lakesmith.tests.operating;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.cli.Main;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import io.lakesmith.tests.storage.FaultyGateway;
import io.lakesmith.tests.storage.Place;
import io.lakesmith.tests.storage.S3Proxy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KillIT {
    private static final String SECOND_LOG = "/silver/shop/b/_delta_log/";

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
        Process process = java(scratch, Main.class, List.of("run", shop.folder(), "--lake", shop.lake()))
                .start();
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

    @Test
    void aKillBetweenTheCommitsOfAPublicationOnDiskShowsOneRun(@TempDir Path scratch) throws Exception {
        Place lake = new Place(scratch.resolve("lake").toString(), Map.of());
        Path folder = staged(scratch, lake);

        Process process =
                java(scratch, KilledOnDisk.class, List.of(folder, lake.uri())).start();

        assertKilledAndFinished(process, scratch, lake);
    }

    @Test
    void aKillBetweenTheCommitsOfAPublicationOnS3ShowsOneRun(@TempDir Path scratch) throws Exception {
        Place lake = S3Proxy.running().endpoint().newBucket();
        Path folder = staged(scratch, lake);
        try (FaultyGateway gateway = new FaultyGateway(S3Proxy.running().endpoint())) {
            ProcessBuilder builder = java(
                    scratch, Main.class, FaultyGateway.signed("run", folder, "--stage", "gold", "--lake", lake.uri()));
            builder.environment().putAll(gateway.before(lake).environment());
            Process process = builder.start();
            gateway.refuse(request -> {
                boolean due = request.method().equals("PUT") && request.target().contains(SECOND_LOG);
                if (due) {
                    process.destroyForcibly().onExit().join();
                }
                return due;
            });

            assertKilledAndFinished(process, scratch, lake);
        }
    }

    /** Publishes what is staged, and is killed just before the second table's commit. */
    static final class KilledOnDisk {
        private KilledOnDisk() {}

        public static void main(String[] arguments) {
            WatchedDisk.call(
                    (access, file) -> {
                        if (access == WatchedDisk.Access.BEFORE_COMMIT
                                && file.toString().contains(SECOND_LOG)) {
                            new ProcessBuilder("sh", "-c", "kill -KILL $PPID")
                                    .start()
                                    .onExit()
                                    .join();
                        }
                    },
                    new Project(Path.of(arguments[0]), WatchedDisk.uriOf(Path.of(arguments[1]))),
                    "run",
                    "--stage",
                    "gold");
        }
    }

    /** Two silver tables, with 1 published and 2 staged. Publishing them needs no Spark, so the process is a short one. */
    private static Path staged(Path scratch, Place lake) {
        Project pair = new Project(scratch).yaml("""
                name: shop
                raw: raw
                publish: together
                sources: {a: {files: "*"}}
                silver:
                  a: {columns: {n: int}}
                  b: {source: a, columns: {n: int}}
                """);
        lake.call("run", pair.raw("n.csv", "n", "1").folder()).ok();
        lake.call("run", pair.raw("n.csv", "n", "2").folder(), "--stage", "bronze")
                .ok();
        lake.call("run", pair.folder(), "--stage", "silver").ok();
        return pair.folder();
    }

    private static void assertKilledAndFinished(Process process, Path scratch, Place lake) throws Exception {
        Path folder = new Project(scratch).folder();
        Object[] query = {"sql", folder, "TABLE silver.a UNION ALL TABLE silver.b", "--format", "json"};
        assertThat(process.waitFor())
                .as(Files.readString(scratch.resolve("output")))
                .isEqualTo(128 + 9);
        assertThat(lake.storage().exists(lake.path("silver/shop/a/_delta_log/00000000000000000001.json")))
                .isTrue();
        assertThat(lake.call(query).ok().json().findValuesAsText("n")).containsExactly("1", "1");

        lake.call("maintain", folder, "--wait", "1m").ok();

        assertThat(lake.call(query).ok().json().findValuesAsText("n")).containsExactly("2", "2");
    }

    static ProcessBuilder java(Path scratch, Class<?> main, List<Object> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Lakesmith.CHECKOUT.resolve("cli/src/main/jvm.options"),
                "-Xmx1g",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + scratch,
                "-Dlakesmith.checkout=" + Lakesmith.CHECKOUT,
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        arguments.forEach(argument -> command.add(argument.toString()));
        return new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(scratch.resolve("output").toFile());
    }
}
