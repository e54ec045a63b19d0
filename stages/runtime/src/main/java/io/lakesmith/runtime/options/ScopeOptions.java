package io.lakesmith.runtime.options;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.lake.Layer;
import io.lakesmith.runtime.DateRange;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Selection;
import io.lakesmith.spec.Pipeline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a run covers. */
public final class ScopeOptions {
    @Option(names = "--stage", paramLabel = "STAGE", description = "Only this stage: bronze, silver or gold.")
    @Nullable
    String stage;

    @Option(
            names = "--table",
            paramLabel = "TABLE",
            split = ",",
            description = "Only this table, as orders or silver.orders. +orders adds its inputs, and orders+ its"
                    + " dependants. May be repeated.")
    List<String> tables = new ArrayList<>();

    @Option(names = "--force", description = "Redoes work whose input has not changed.")
    boolean force;

    @Option(
            names = "--new-raw-root",
            description = "Accepts another raw root, and drops the rows of files that are not in it.")
    boolean newRawRoot;

    @Option(names = "--from", paramLabel = "DATE", description = "The first day to backfill, as yyyy-MM-dd.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last day to backfill, included.")
    @Nullable
    String to;

    public boolean hasRange() {
        return from != null || to != null;
    }

    /**
     * Reads no SQL, and so refuses a name with a plus that leads to a gold query.
     *
     * @param available the layers that this program can build
     */
    public Scope scope(Pipeline pipeline, List<Layer> available) {
        return selection(available).scope(pipeline, available, new PipelineGraph(pipeline, table -> {
            throw LakesmithException.usage("This program cannot follow a + in --table. Name each table.");
        }));
    }

    @Internal
    public Selection selection(List<Layer> available) {
        List<String> names = available.stream().map(Layer::toString).toList();
        if (stage != null && !names.contains(stage)) {
            throw LakesmithException.usage(
                    "--stage " + stage + " is not a stage that this command runs. " + Nearest.hint(stage, names));
        }
        Selection selection = Selection.EVERYTHING.tables(tables.toArray(String[]::new));
        if (stage != null) {
            selection = selection.stage(Layer.named(stage).orElseThrow());
        }
        if (hasRange()) {
            DateRange range = DateRange.parse(from, to);
            selection = selection.backfill(range.from(), range.to());
        }
        if (force) {
            selection = selection.forced();
        }
        return newRawRoot ? selection.newRawRoot() : selection;
    }
}
