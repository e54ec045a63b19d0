package io.lakesmith.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportingTest {
    private static final Measurement TEN_SECONDS = new Measurement("quick", 10, 900);
    private static final Measurement THIRTY_SECONDS = new Measurement("slow", 30, 2000);

    @TempDir
    Path folder;

    @Test
    void aRatioIsJudgedAgainstItsTarget() {
        assertThat(Verdict.faster(TEN_SECONDS, THIRTY_SECONDS, 2).finding())
                .startsWith("3.00 ")
                .endsWith("met");
        assertThat(Verdict.faster(TEN_SECONDS, THIRTY_SECONDS, 8).finding()).endsWith("MISSED");
        assertThat(Verdict.slower(THIRTY_SECONDS, TEN_SECONDS, 11).finding())
                .startsWith("3.00 ")
                .endsWith("met");
        assertThat(Verdict.slower(THIRTY_SECONDS, TEN_SECONDS, 2).finding()).endsWith("MISSED");
    }

    @Test
    void aTimeWithWrongAnswersDoesNotCount() throws IOException {
        Result right = new Result(THIRTY_SECONDS, Files.writeString(folder.resolve("right"), "top_cities: AMES | 2\n"));
        Result wrong = new Result(TEN_SECONDS, Files.writeString(folder.resolve("wrong"), "top_cities: AMES | 1\n"));

        assertThat(right.agreeingWith(right)).isEqualTo(THIRTY_SECONDS);
        assertThatThrownBy(() -> wrong.agreeingWith(right)).hasMessageContaining("The answers differ");
    }

    @Test
    void aProcessThatFailsGivesNoTime() {
        assertThatThrownBy(() -> Measurement.of("job", new ProcessBuilder("sh", "-c", "exit 3"), folder.resolve("log")))
                .hasMessageContaining("exit code 3");
    }

    @Test
    void aReusedFigureSaysSo() throws IOException {
        THIRTY_SECONDS.save(folder.resolve("figures"));

        assertThat(Measurement.load("slow", folder.resolve("figures")).toString())
                .contains("30.0 s", "2,000 MB", "slow (reused from ");
    }
}
