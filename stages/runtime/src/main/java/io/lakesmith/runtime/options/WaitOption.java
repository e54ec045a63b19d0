package io.lakesmith.runtime.options;

import java.time.Duration;
import picocli.CommandLine.Option;

/** The option of every verb that takes the pipeline's lock. */
public final class WaitOption {
    @Option(
            names = "--wait",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "How long to wait for another run's lock, such as 30s or 2h. Default: 10m.")
    Duration limit = Duration.ofMinutes(10);

    public Duration limit() {
        return limit;
    }
}
