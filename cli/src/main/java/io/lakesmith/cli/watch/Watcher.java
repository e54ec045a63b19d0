package io.lakesmith.cli.watch;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.Engine;
import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.lake.Layer;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.PipelineFolder;
import io.lakesmith.runtime.Progress;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Selection;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.WorkspaceAddress;
import io.lakesmith.runtime.sql.QueryReads;
import io.lakesmith.spark.Sessions;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Runs a pipeline, and again after each change. Every run has a new workspace, as a new command would, and shares only
 * the JVM and Spark's context with those before it. Times are in milliseconds.
 */
@Internal
public final class Watcher {
    private static final String VERB = "run";
    private static final List<Layer> LAYERS = List.of(Layer.values());
    private static final Duration FOR_GOOD = Duration.ofDays(10_000);

    private final WorkspaceAddress address;
    private final Duration lockWait;
    private final PrintWriter err;
    private final Host host;
    private final PipelineFolder folder;
    private final Progress progress;
    private final Changes changes;
    private final Outcomes outcomes = new Outcomes();
    private final Tidying tidying = new Tidying();

    private Selection selection;
    private boolean first = true;
    private boolean warm;
    private @Nullable Workspace lastOpened;

    /** Null while the definitions cannot be read. */
    private @Nullable Watched watched;

    /** Since when a run is due, if one is. */
    private @Nullable Long dueSince;

    /** After a failed look, when the next may be. */
    private long nextLook = Long.MIN_VALUE;

    /** The command that the watcher works for. */
    public interface Host {
        /**
         * May hand the watching over to another process, and then never returns.
         *
         * @param first whether the options that are meant for the first run still hold
         */
        void beforeRun(Workspace workspace, Selection selection, boolean first);

        /** Shows people the tables of a run. */
        void summarize(Workspace workspace, RunRecord record) throws IOException;

        /** @param news false for a failure that is as the last one, or that only the watcher's end has caused */
        void finish(RunRecord record, boolean news);
    }

    /**
     * Where the inputs of the present definitions are.
     *
     * @param emptyLake whether a run without any raw file could only publish empty tables
     */
    private record Watched(Workspace workspace, Scope scope, boolean emptyLake) {}

    public Watcher(
            WorkspaceAddress address,
            Selection selection,
            WatchOptions options,
            Duration lockWait,
            PrintWriter err,
            Host host) {
        this.address = address;
        this.selection = selection;
        this.lockWait = lockWait;
        this.err = err;
        this.host = host;
        folder = address.files();
        progress = new Progress(err);
        changes = new Changes(folder, options.settle, progress);
    }

    /** Returns when the process is told to end, or the thread is interrupted. */
    public void watch() throws IOException {
        if (!folder.storage().exists(new Path(folder.path(), "pipeline.yaml"))) {
            // A mistyped folder is refused as ever, since no edit would mend it.
            folder.load(Map.of());
        }
        progress.say("Watching " + address.folder() + " for changes. Ctrl-C ends it.");
        try (Ending ending = new Ending()) {
            while (!ending.hasCome()) {
                try {
                    turn(ending);
                } catch (Exception | OutOfMemoryError | StackOverflowError e) {
                    if (!ending.hasCome()) {
                        report(RunRecord.failed(VERB, Failures.explain(e)));
                    }
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(changes.pause()));
            }
        }
    }

    private void turn(Ending ending) throws IOException {
        if (!look()) {
            return;
        }
        Watched inputs = watched;
        long now = Pace.now();
        if (inputs == null || !(dueSince != null || changes.inputsChanged() || now >= outcomes.retryAt())) {
            whileIdle(inputs, ending);
            return;
        }
        long since = dueSince == null ? now : dueSince;
        dueSince = since;
        if ((changes.moreIsComing() && now - since < Settling.PATIENCE)
                || (inputs.emptyLake() && changes.awaitsFirstFile())) {
            return;
        }
        if (changes.inputsChanged()) {
            outcomes.forget();
        }
        dueSince = null;
        try {
            run(ending);
        } finally {
            tidying.afterRun(Pace.now());
        }
    }

    private void whileIdle(@Nullable Watched inputs, Ending ending) {
        tidying.whileIdle(Pace.now());
        if (!warm && inputs != null) {
            warm = true;
            if (Sessions.first().isEmpty() && inputs.workspace().hasEmbeddedSpark()) {
                ending.unlessCome(() -> WarmUp.beside(inputs.workspace()));
            }
        }
    }

    /** Returns whether all could be seen, and the definitions are finished. */
    private boolean look() throws IOException {
        if (Pace.now() < nextLook) {
            return false;
        }
        try {
            if (!changes.definitionsAreFinished()) {
                return false;
            }
            boolean edited = changes.takeDefinitions();
            if (edited) {
                outcomes.forget();
            }
            if (edited || (watched == null && Pace.now() >= outcomes.retryAt())) {
                watched = null;
                dueSince = Pace.now();
                Workspace workspace = open();
                watched = new Watched(
                        workspace,
                        selection.scope(workspace.pipeline(), LAYERS, QueryReads.graph(workspace)),
                        !workspace.lake().exists());
            }
            if (watched != null) {
                changes.lookAtInputs(watched.workspace(), watched.scope());
            }
            return true;
        } catch (IOException | RuntimeException e) {
            report(RunRecord.failed(VERB, Failures.explain(e)));
            // Once all can be seen again, a run says so, whether or not anything has changed.
            dueSince = Pace.now();
            nextLook = changes.nextOfAll();
            if (outcomes.willRetry()) {
                // It is opened anew, as its credentials may have run out.
                watched = null;
                nextLook = Math.max(nextLook, outcomes.retryAt());
            }
            return false;
        }
    }

    private Workspace open() throws IOException {
        Workspace workspace = lastOpened == null ? address.open(err) : address.openAfter(lastOpened, err);
        lastOpened = workspace;
        return workspace;
    }

    private void run(Ending ending) throws IOException {
        Map<Path, String> finished = changes.takeRawFiles();
        Workspace workspace = open().readingOnly(finished);
        if (!changes.definitionsStand()) {
            dueSince = Pace.now();
            return;
        }
        host.beforeRun(workspace, selection, first);
        PipelineGraph graph = QueryReads.graph(workspace);
        Scope scope = selection.scope(workspace.pipeline(), LAYERS, graph);
        changes.takeTables(ReadTables.of(workspace.pipeline(), scope, graph), workspace);
        Optional<RunRecord> done;
        try {
            done = ending.unlessCome(() -> Engine.over(workspace, Duration.ZERO).run(selection, VERB));
        } catch (LakesmithException e) {
            if (e.exitCode() != ExitCode.LOCKED) {
                throw e;
            }
            awaitLock(workspace);
            dueSince = Pace.now();
            return;
        }
        if (done.isPresent()) {
            conclude(workspace, done.get(), ending);
        }
    }

    /** It gives the lock back at once, so that the run starts from the files and definitions as they then are. */
    private void awaitLock(Workspace workspace) throws IOException {
        try {
            workspace.lock(VERB, lockWait).close();
        } catch (LakesmithException e) {
            if (e.exitCode() != ExitCode.LOCKED) {
                throw e;
            }
            report(RunRecord.failed(VERB, e));
            workspace.lake().lock(VERB, FOR_GOOD, holder -> {}).close();
        }
    }

    private void conclude(Workspace workspace, RunRecord record, Ending ending) throws IOException {
        if (ending.hasCome()) {
            host.finish(record, false);
            return;
        }
        boolean news = outcomes.add(record, Pace.now());
        if (!outcomes.willRetry() && !record.tables().isEmpty()) {
            selection = selection.repeated();
            first = false;
        }
        try {
            if (news) {
                host.summarize(workspace, record);
            }
        } finally {
            finish(record, news);
        }
    }

    private void report(RunRecord failure) {
        finish(failure, outcomes.add(failure, Pace.now()));
    }

    private void finish(RunRecord record, boolean news) {
        host.finish(record, news);
        if (news && record.exitCode() != 0) {
            progress.say(outcomes.willRetry() ? "Still watching, and trying again." : "Still watching.");
        }
    }
}
