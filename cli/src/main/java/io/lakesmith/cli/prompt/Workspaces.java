package io.lakesmith.cli.prompt;

import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.options.PipelineOptions;
import java.io.IOException;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Gives each query the pipeline and the lake as they are now, and a Spark with the settings that the pipeline has now. */
final class Workspaces {
    private final PipelineOptions options;
    private @Nullable Workspace last;

    Workspaces(PipelineOptions options) {
        this.options = options;
    }

    synchronized Workspace next(PrintWriter progress) throws IOException {
        Workspace next = options.open(progress);
        if (last != null) {
            next.takeSessionFrom(last);
        }
        last = next;
        return next;
    }
}
