package io.lakesmith.tests.cookbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lakesmith.bench.PostgresServer;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.database.Postgres;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.commons.io.FileUtils;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each recipe of docs/cookbook.md in bash, in an empty folder. LAKESMITH_TEST_LAUNCHER may name a real launcher, such
 * as an unpacked tarball's, to use in place of {@link WarmLakesmith}.
 */
class CookbookIT {
    /** A recipe may leave a job in the background if it fails. */
    private static final String PROLOGUE = "set -eu\ntrap 'kill $(jobs -p) 2>/dev/null || true; wait' EXIT\n";

    @TempDir
    static Path scratch;

    private static final Map<String, String> environment = new HashMap<>();
    private static Path folder;
    private static Process warm;

    static List<Recipe> recipes() throws IOException {
        return Recipe.allOn(Files.readString(Lakesmith.CHECKOUT.resolve("docs/cookbook.md")));
    }

    @BeforeAll
    static void putLakesmithOnPath() throws Exception {
        folder = Files.createDirectory(scratch.resolve("folder"));
        Path bin = Files.createDirectory(scratch.resolve("bin"));
        environment.put("PATH", bin + File.pathSeparator + System.getenv("PATH"));
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("SPARK_LOCAL_IP", "127.0.0.1");
        environment.put("LAKESMITH_LOG_DIR", scratch.resolve("logs").toString());
        if (PostgresServer.programs().isPresent()) {
            Postgres database = Postgres.newDatabase();
            environment.put("PGHOST", "127.0.0.1");
            environment.put("PGPORT", String.valueOf(database.port()));
            environment.put("PGDATABASE", database.name());
            environment.put("PGUSER", Postgres.USER);
            environment.put("PGPASSWORD", Postgres.PASSWORD);
        }
        String launcher = System.getenv("LAKESMITH_TEST_LAUNCHER");
        if (launcher == null) {
            warm = WarmLakesmith.start(shell(), bin.resolve("lakesmith"));
        } else {
            Files.createSymbolicLink(bin.resolve("lakesmith"), Path.of(launcher).toRealPath());
        }
    }

    @AfterAll
    static void stopTheWarmJvm() throws InterruptedException {
        if (warm != null) {
            warm.destroy();
            warm.waitFor();
        }
    }

    private static ProcessBuilder shell() {
        ProcessBuilder shell = new ProcessBuilder().directory(folder.toFile());
        shell.environment().keySet().removeIf(name -> name.matches("PG.*|LAKESMITH_LAKE|OPENLINEAGE_.*"));
        shell.environment().putAll(environment);
        return shell;
    }

    @ParameterizedTest
    @MethodSource("recipes")
    void aRecipePrintsWhatThePageShows(Recipe recipe, @TempDir Path output) throws Exception {
        assumeTrue(!recipe.needsPostgres() || environment.containsKey("PGHOST"), "PostgreSQL is not installed");
        FileUtils.cleanDirectory(folder.toFile());
        List<Recipe.Step> steps = recipe.steps();
        assertThat(steps).isNotEmpty();

        int exit = run(steps, output);

        SoftAssertions each = new SoftAssertions();
        each.assertThat(exit).as(Files.readString(output.resolve("errors"))).isZero();
        for (int step = 0; step < steps.size(); step++) {
            Path file = output.resolve(String.valueOf(step));
            String printed = Files.exists(file) ? Files.readString(file) : "";
            if (!steps.get(step).shows(printed)) {
                each.fail(
                        "Block %d of \"%s\" prints:%n%s%nThe page shows:%n%s",
                        step + 1, recipe, printed, steps.get(step).shown());
            }
        }
        each.assertAll();
    }

    /** Returns the exit code. Each step prints to a file that is named by its number. */
    private static int run(List<Recipe.Step> steps, Path output) throws IOException, InterruptedException {
        StringBuilder script = new StringBuilder(PROLOGUE);
        for (int step = 0; step < steps.size(); step++) {
            script.append("exec >\"$1/" + step + "\"\n").append(steps.get(step).commands());
        }
        Process bash = shell().command("bash", "-c", script.toString(), "recipe", output.toString())
                .redirectError(output.resolve("errors").toFile())
                .start();
        bash.getOutputStream().close();
        if (!bash.waitFor(4, TimeUnit.MINUTES)) {
            bash.descendants().forEach(ProcessHandle::destroyForcibly);
            bash.destroyForcibly().waitFor();
        }
        return bash.exitValue();
    }
}
