package io.lakesmith.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.storage.Place;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallIT {
    @TempDir
    Path folder;

    private void assertRunsTheMainJob(Shell shell, Path launcher, Path home) throws Exception {
        Liquor liquor = Liquor.load(folder);

        shell.run(launcher, "run", home.resolve("pipelines/liquor"), "--raw", liquor.rawRoot())
                .ok();

        liquor.assertGoldIn(new Place(folder.resolve("lake").toString(), Map.of()));
    }

    @Test
    void theTarballRunsTheMainJobFromAnyFolder() throws Exception {
        Shell shell = new Shell(folder, Map.of());
        Path home = shell.install(folder.resolve("my tools"));

        assertThat(home.resolve("dags/lakesmith_dags.py")).exists();
        assertThat(home.resolve("stages/lakesmith-gold.jar")).exists();
        assertThat(shell.run(home.resolve("infra/services"), "status").ok().out())
                .contains("s3: stopped");
        assertThat(home.resolve("infra/airflow")).isExecutable();
        assertThat(home.resolve("infra/airflow-settings/lakesmith_local.py")).exists();
        assertThat(Files.readAllLines(home.resolve("THIRD-PARTY.txt")))
                .noneMatch(line -> line.contains("Unknown license"))
                .anyMatch(line -> line.matches(".*BSD.*org.postgresql:postgresql.*"))
                .anyMatch(line -> line.matches(".*Apache.*org.xerial:sqlite-jdbc.*"))
                .anyMatch(line -> line.matches(".*BSD.*org.jline:jline-reader.*"));
        String completion = Lakesmith.run("completion").ok().out();
        assertThat(home.resolve("share/bash-completion/completions/lakesmith")).hasContent(completion);
        assertThat(home.resolve("share/zsh/site-functions/_lakesmith")).hasContent(completion);
        assertRunsTheMainJob(
                shell, Files.createSymbolicLink(folder.resolve("lakesmith"), home.resolve("bin/lakesmith")), home);
        assertLargeWorkGoesToASecondJvm(shell.with(Map.of("JAVA_TOOL_OPTIONS", "")), home);
    }

    private static void assertLargeWorkGoesToASecondJvm(Shell shell, Path home) throws Exception {
        Path launcher = home.resolve("bin/lakesmith");
        Path pipeline = home.resolve("pipelines/liquor");
        Lakesmith.Result failed = shell.run(launcher, "sql", pipeline, "SELECT `é` FROM range(3)");
        assertThat(failed.exit()).isEqualTo(2);
        assertThat(failed.err()).containsOnlyOnce("`é`");

        Process first = shell.start(launcher, "sql", pipeline, "SELECT max(xxhash64(id)) FROM range(1000000000000000)")
                .process();
        Optional<ProcessHandle> second = Optional.empty();
        while (second.isEmpty() && first.isAlive()) {
            Thread.sleep(50);
            second = first.children()
                    .filter(child -> child.info().commandLine().orElse("").contains("-Dlakesmith.startedBy"))
                    .findFirst();
        }
        try {
            assertThat(second.orElseThrow().info().commandLine().orElseThrow()).doesNotContain("TieredStopAtLevel");
            first.destroyForcibly();
            // A process that nobody has waited for yet still counts as alive, but has no command.
            for (int tries = 0; tries < 1200 && second.get().info().command().isPresent(); tries++) {
                Thread.sleep(50);
            }
            assertThat(second.get().info().command()).isEmpty();
        } finally {
            second.ifPresent(ProcessHandle::destroyForcibly);
        }
    }

    @Test
    void aFreshCloneBuildsItselfAndRunsTheMainJob() throws Exception {
        assumeTrue(Files.exists(Lakesmith.CHECKOUT.resolve(".git")), "the sources are not in a git repository");
        Shell shell = new Shell(folder, Map.of());
        Path clone = folder.resolve("clone");
        shell.run("git", "clone", "--quiet", "--depth=1", Lakesmith.CHECKOUT.toUri(), clone)
                .ok();

        assertRunsTheMainJob(shell, clone.resolve("lakesmith"), clone);
        assertThat(clone.resolve("dist/target")).doesNotExist();
    }

    @Test
    void aStageJarWithoutSparkSaysHowToRunIt() throws Exception {
        Lakesmith.Result result = new Shell(folder, Map.of())
                .run(Path.of(System.getProperty("java.home"), "bin/java"), "-jar", Shell.stageJar("silver"));

        assertThat(result.exit()).isEqualTo(2);
        assertThat(result.err())
                .contains("spark-submit " + Shell.stageJar("silver").toRealPath());
    }
}
