package io.lakesmith.cli.prompt;

import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.options.PipelineOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** Gives each query the pipeline and the lake as they are now, and a Spark with the settings that the pipeline has now. */
final class Workspaces {
    private final PipelineOptions options;
    private final StringWriter warnings = new StringWriter();
    private @Nullable Workspace last;
    private volatile boolean haveSpark;

    Workspaces(PipelineOptions options) {
        this.options = options;
    }

    /** Its Spark has started. */
    synchronized Workspace next() throws IOException {
        Workspace next = options.open(new PrintWriter(warnings));
        if (last != null) {
            next.takeSessionFrom(last);
        }
        last = next;
        next.spark();
        haveSpark = true;
        return next;
    }

    boolean haveSpark() {
        return haveSpark;
    }

    /** What opening has had to say since the last call. It is held back, as the warm-up must not write over the prompt. */
    synchronized String takeWarnings() {
        String said = warnings.toString();
        warnings.getBuffer().setLength(0);
        return said;
    }
}
