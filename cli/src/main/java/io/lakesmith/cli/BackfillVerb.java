package io.lakesmith.cli;

import io.lakesmith.base.LakesmithException;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(name = "backfill", description = "Rebuilds the date partitions from --from to --to, and what depends on them.")
final class BackfillVerb extends BuildingVerb {
    @Override
    public Integer call() throws IOException {
        if (!scopeOptions.hasRange()) {
            throw LakesmithException.usage(
                    "backfill needs --from and --to, as yyyy-MM-dd. To rebuild everything, use run --force.");
        }
        return super.call();
    }
}
