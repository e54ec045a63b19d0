package io.lakesmith.tests.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.DeltaLog;
import io.lakesmith.lake.delta.DeltaVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommitRaceIT {
    private static final int ROUNDS = 20;

    @TempDir
    Path folder;

    @Test
    void twoProcessesRacingOnOneS3TableLoseNoCommit() throws Exception {
        Place place = S3Proxy.running().endpoint().newBucket();
        List<Process> writers = List.of(start(place), start(place));
        List<String> committed = new ArrayList<>();
        try {
            for (int round = 0; round < ROUNDS; round++) {
                for (Process writer : writers) {
                    String name = writer.pid() + "-" + round;
                    committed.add(name + ".parquet");
                    tell(writer, name);
                }
                assertThat(answers(writers)).containsOnly("ready");
                for (Process writer : writers) {
                    tell(writer, "go");
                }
                assertThat(answers(writers)).as("conflicts in round %d", round).containsExactlyInAnyOrder("0", "1");
            }
        } finally {
            writers.forEach(Process::destroyForcibly);
        }

        DeltaVersion table =
                new DeltaLog(place.storage(), place.path("table")).latest().orElseThrow();
        assertThat(table.number()).isEqualTo(2 * ROUNDS - 1);
        assertThat(DataFile.paths(table.content().files())).containsExactlyInAnyOrderElementsOf(committed);
    }

    private Process start(Place place) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin/java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dlog4j2.level=OFF",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Committer.class.getName(),
                        place.path("table").toString())
                .redirectError(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("errors").toFile()));
        builder.environment().putAll(place.environment());
        return builder.start();
    }

    private static void tell(Process writer, String line) throws IOException {
        writer.outputWriter(UTF_8).append(line).append('\n').flush();
    }

    private List<String> answers(List<Process> writers) throws IOException {
        List<String> answers = new ArrayList<>();
        for (Process writer : writers) {
            String answer = writer.inputReader(UTF_8).readLine();
            answers.add(answer == null ? "ended: " + Files.readString(folder.resolve("errors")) : answer);
        }
        return answers;
    }
}
