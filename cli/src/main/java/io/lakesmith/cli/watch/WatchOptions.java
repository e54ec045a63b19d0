package io.lakesmith.cli.watch;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.runtime.options.Durations;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that keep a run up. */
@Internal
public final class WatchOptions {
    @Option(names = "--watch", description = "Stays up, and runs again when raw files or definitions change.")
    boolean watch;

    @Option(
            names = "--settle",
            paramLabel = "TIME",
            converter = Durations.class,
            description = "With --watch: how long a raw file must stay unchanged before it is read, such as 30s."
                    + " Default: a moment where the system shows who writes it, else 2s.")
    @Nullable
    Duration settle;

    /** @throws LakesmithException if the options do not go together */
    public boolean isAsked(boolean backfill) {
        if (!watch && settle != null) {
            throw LakesmithException.usage("--settle is the quiet time of --watch. Add --watch, or leave it out.");
        }
        if (watch && backfill) {
            throw LakesmithException.usage("--watch cannot go with --from and --to, as it would redo those dates after"
                    + " every change. Run the backfill by itself; a watcher waits for it.");
        }
        return watch;
    }
}
