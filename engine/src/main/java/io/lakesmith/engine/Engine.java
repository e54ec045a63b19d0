package io.lakesmith.engine;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.export.AllExports;
import io.lakesmith.engine.export.ExportRequest;
import io.lakesmith.engine.export.Exported;
import io.lakesmith.engine.export.Exporter;
import io.lakesmith.engine.export.Exports;
import io.lakesmith.engine.extract.ExtractRequest;
import io.lakesmith.engine.extract.Extraction;
import io.lakesmith.engine.extract.Extractor;
import io.lakesmith.engine.report.Report;
import io.lakesmith.engine.status.Status;
import io.lakesmith.lake.Layer;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Selection;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.WorkspaceAddress;
import io.lakesmith.runtime.openlineage.RunEvents;
import io.lakesmith.runtime.plan.Plan;
import io.lakesmith.runtime.sql.QueryReads;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One pipeline and its lake, with a method for each verb.
 *
 * <p>Each call reads the definitions and the lake anew, so one engine serves a process for as long as it lives, and from
 * any thread. Calls share one Spark context, which starts when the first needs it. Those that write hold the pipeline's
 * lock until they return.
 *
 * <p>A call that cannot start throws {@link LakesmithException}, whose message names the cause and the remedy. One that
 * reaches the tables returns a {@link RunRecord}, which tells whether it failed.
 */
public final class Engine {
    private static final List<Layer> LAYERS = List.of(Layer.values());

    private final Opener opener;
    private final Duration lockWait;

    private interface Opener {
        Workspace open() throws IOException;
    }

    private interface Call<T> {
        T on(Workspace workspace) throws IOException;
    }

    private Engine(Opener opener, Duration lockWait) {
        this.opener = opener;
        this.lockWait = lockWait;
    }

    /** @param folder the path or URI of the folder that holds pipeline.yaml */
    public static Builder pipeline(String folder) {
        return new Builder(folder);
    }

    /** For one command, whose options have opened the workspace. */
    @Internal
    public static Engine over(Workspace workspace, Duration lockWait) {
        return new Engine(() -> workspace, lockWait);
    }

    /** Lands the sources' database tables in the raw root. It starts no Spark session. */
    public Extraction extract(ExtractRequest request) {
        return call(workspace -> new Extractor(workspace, lockWait).extract(request));
    }

    /** Brings the lake up to date. */
    public RunRecord run() {
        return run(Selection.EVERYTHING);
    }

    public RunRecord run(Selection selection) {
        return run(selection, selection.isBackfill() ? "backfill" : "run");
    }

    /** @param verb what the run's record calls it */
    @Internal
    public RunRecord run(Selection selection, String verb) {
        return call(workspace -> RunEvents.stages(
                workspace, scope(workspace, selection), verb, lockWait, List.copyOf(AllStages.IN_ORDER)));
    }

    /** What {@link #run()} would do and why. Nothing is written. */
    public Plan plan() {
        return plan(Selection.EVERYTHING);
    }

    public Plan plan(Selection selection) {
        return call(workspace -> AllStages.plan(workspace, scope(workspace, selection)));
    }

    /**
     * Builds what a run would change, publishes nothing, and compares.
     *
     * @param examples how many added and how many removed rows to give of each table
     */
    public Diff diff(Selection selection, int examples) {
        return call(workspace -> Differ.of(workspace, selection, examples, lockWait));
    }

    /** How each table stands, and the last runs. */
    public Status status() {
        return call(workspace -> AllStages.standings(workspace).status());
    }

    /** Analyses all SQL against the declared columns, without data. */
    public Validation validate() {
        return call(Validation::of);
    }

    /** Recomputes silver and gold from bronze, and compares every table with that. */
    public Verification verify() {
        return call(workspace -> Verifier.verify(workspace, lockWait));
    }

    /** A read-only query over {@code bronze.x}, {@code silver.x}, {@code gold.x}, {@code rejects} and other pipelines' tables, or DESCRIBE and a table. */
    public QueryResult query(String sql) {
        return call(workspace -> new Queries(workspace).query(sql));
    }

    /** @param table as in {@link Selection#tables}; null for all */
    public Rejects rejects(@Nullable String table) {
        return call(workspace -> new Rejects(workspace, table));
    }

    /** Writes a table or a query to one file. */
    public Exported export(ExportRequest request) {
        return call(workspace -> new Exporter(workspace, AllStages.standings(workspace), request).run());
    }

    /**
     * Performs the pipeline's {@code exports}. An entry that fails is in the result, and hides no other.
     *
     * @param force whether unchanged tables are written too
     * @param drivers a folder of JDBC drivers' jars; null for LAKESMITH_DRIVERS
     */
    public Exports exportAll(boolean force, @Nullable String drivers) {
        return call(workspace -> new AllExports(workspace, force, drivers).run(AllStages::standings, lockWait));
    }

    /**
     * Writes the report as one HTML file, and returns where it is.
     *
     * @param rows how many of each gold table it shows
     */
    public String report(String file, int rows) {
        return call(workspace -> new Report(workspace, AllStages.standings(workspace), rows).write(file));
    }

    /** Returns every table to before the last run that changed one. */
    public Undone undo() {
        return call(workspace -> Undoing.lastRun(workspace, lockWait));
    }

    /**
     * Removes raw files' rows from all layers.
     *
     * @param files paths under the raw root
     */
    public RunRecord forget(List<String> files) {
        return call(workspace -> Forgetting.files(workspace, files, lockWait));
    }

    /** Merges small files, and deletes those that no table has used within the retention. */
    public Maintenance maintain(Duration retention) {
        return maintain(retention, List.of());
    }

    /**
     * @param retention null for as long as each table asks, or else 7 days
     * @param dropped tables that have left the pipeline, to be deleted with all their files
     */
    public Maintenance maintain(@Nullable Duration retention, List<String> dropped) {
        return call(workspace -> new Maintainer(workspace, retention).run(dropped, lockWait));
    }

    private static Scope scope(Workspace workspace, Selection selection) {
        return selection.scope(workspace.pipeline(), LAYERS, QueryReads.graph(workspace));
    }

    private <T> T call(Call<T> call) {
        try {
            return call.on(opener.open());
        } catch (Exception e) {
            throw Failures.explain(e);
        }
    }

    /** Takes what the options of every verb take, with the same defaults. */
    public static final class Builder {
        private final String folder;
        private final Map<String, String> vars = new LinkedHashMap<>();
        private final Map<String, String> spark = new LinkedHashMap<>();
        private @Nullable String lake;
        private @Nullable String raw;
        private Writer progress = Writer.nullWriter();
        private Duration lockWait = Duration.ofMinutes(10);

        private Builder(String folder) {
            this.folder = folder;
        }

        public Builder lake(String location) {
            lake = location;
            return this;
        }

        public Builder raw(String location) {
            raw = location;
            return this;
        }

        public Builder variable(String name, String value) {
            vars.put(name, value);
            return this;
        }

        /** A setting of the context, such as {@code spark.master}, counts only if no context has started yet. */
        public Builder sparkSetting(String key, String value) {
            spark.put(key, value);
            return this;
        }

        /** Where the lines go that the command prints on stderr. By default they go nowhere; results hold the notes. */
        public Builder progress(Writer lines) {
            progress = lines;
            return this;
        }

        /** How long a call waits for another run's lock. */
        public Builder lockWait(Duration limit) {
            lockWait = limit;
            return this;
        }

        /** Reads nothing yet. */
        public Engine open() {
            WorkspaceAddress address =
                    new WorkspaceAddress(folder, lake, raw, new LinkedHashMap<>(vars), new LinkedHashMap<>(spark));
            PrintWriter lines = new PrintWriter(progress);
            return new Engine(() -> address.open(lines), lockWait);
        }
    }
}
