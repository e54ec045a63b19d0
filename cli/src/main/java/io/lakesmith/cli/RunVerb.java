package io.lakesmith.cli;

import io.lakesmith.base.Json;
import io.lakesmith.cli.watch.WatchOptions;
import io.lakesmith.cli.watch.Watcher;
import io.lakesmith.lake.Layer;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Selection;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.cluster.SparkFit;
import io.lakesmith.runtime.options.Commands;
import io.lakesmith.spark.Sessions;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Brings the lake up to date.")
final class RunVerb extends BuildingVerb {
    private static final Set<String> FOR_FIRST_RUN = Set.of("--force", "--new-raw-root");

    @Mixin
    WatchOptions watch;

    @Override
    public Integer call() throws IOException {
        if (!watch.isAsked(scopeOptions.hasRange())) {
            return super.call();
        }
        SparkFit.check();
        new Watcher(
                        options.address(),
                        scopeOptions.selection(List.of(Layer.values())),
                        watch,
                        lockWait(),
                        spec.commandLine().getErr(),
                        new WatchHost())
                .watch();
        return 0;
    }

    private final class WatchHost implements Watcher.Host {
        /** Small runs are fastest without the optimising compiler, so a watcher changes JVM only at its first large one. */
        @Override
        public void beforeRun(Workspace workspace, Selection selection, boolean first) {
            FullSpeed.Guess leavingSpark = () -> {
                boolean large = isLarge(workspace, selection);
                if (large) {
                    // It would keep a cluster's cores, and an embedded metastore's lock, from the second JVM.
                    Sessions.first().ifPresent(SparkSession::stop);
                }
                return large;
            };
            FullSpeed.takeOverIf(leavingSpark, spec, first ? Set.of() : FOR_FIRST_RUN);
        }

        @Override
        public void summarize(Workspace workspace, RunRecord record) {
            if (!options.json()) {
                RunVerb.this.summarize(workspace, record, spec.commandLine().getOut());
            }
        }

        @Override
        public void finish(RunRecord record, boolean news) {
            PrintWriter out = spec.commandLine().getOut();
            if (news) {
                Commands.finish(spec.commandLine(), record, options.json());
            } else if (options.json() && record.run() > 0) {
                out.println(Json.text(record));
            }
            out.flush();
            spec.commandLine().getErr().flush();
        }
    }
}
