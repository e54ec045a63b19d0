package io.lakesmith.cli.watch;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.runtime.RunRecord;
import java.util.List;
import org.junit.jupiter.api.Test;

class OutcomesTest {
    private final Outcomes outcomes = new Outcomes();

    private static RunRecord failed(int exitCode, String error, long run) {
        return new RunRecord("failed", exitCode, error, run, "run", "", 0, List.of());
    }

    @Test
    void aLastingFaultIsNewsOnceAndLeavesFewRecordsADay() {
        int attempts = 0;
        for (long now = 0; now < 86_400_000; now = outcomes.retryAt()) {
            attempts++;
            assertThat(outcomes.add(failed(1, "Cannot write part-" + attempts, attempts), now))
                    .isEqualTo(attempts == 1);
        }
        assertThat(attempts).isEqualTo(32);
    }

    @Test
    void refusedDataWaitsForAChangeAndIsNewsAgainAfterIt() {
        assertThat(outcomes.add(failed(3, "refused", 1), 0)).isTrue();
        assertThat(outcomes.willRetry()).isFalse();
        assertThat(outcomes.add(failed(3, "refused", 2), 0)).isFalse();
        outcomes.forget();
        assertThat(outcomes.add(failed(3, "refused", 3), 0)).isTrue();
    }
}
