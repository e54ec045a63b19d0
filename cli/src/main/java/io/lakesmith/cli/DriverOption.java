package io.lakesmith.cli;

import io.lakesmith.base.Internal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the verbs that reach a database. */
@Internal
public final class DriverOption {
    @Option(
            names = "--drivers",
            paramLabel = "DIR",
            description = "A folder of JDBC drivers' jars, for databases other than PostgreSQL and SQLite."
                    + " Default: LAKESMITH_DRIVERS.")
    @Nullable
    String folder;

    public @Nullable String folder() {
        return folder;
    }
}
