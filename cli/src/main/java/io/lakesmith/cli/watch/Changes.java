package io.lakesmith.cli.watch;

import io.lakesmith.base.Words;
import io.lakesmith.runtime.PipelineFolder;
import io.lakesmith.runtime.Progress;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Workspace;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Compares a pipeline's definitions, raw files and input tables with what the last run was given. That is noted before
 * the run starts, so whatever changes during it shows afterwards.
 */
final class Changes {
    private static final long OFTEN = 100;
    private static final long FOR_TABLES = 1000;

    private final PipelineFolder folder;
    private final Progress progress;
    private final Settling definitionFiles = new Settling(null);
    private final Settling rawFiles;
    private final Pace definitionPace = new Pace(OFTEN);
    private final Pace rawPace = new Pace(OFTEN);
    private final Pace tablePace = new Pace(FOR_TABLES);

    private @Nullable Look definitions;
    private Look definitionsGiven = Look.NOTHING;
    private Look raw = Look.NOTHING;
    private Look rawGiven = Look.NOTHING;
    private boolean rawUnobserved = true;
    private ReadTables tables = ReadTables.NONE;
    private List<String> signaturesGiven = List.of();
    private boolean tablesChanged;

    Changes(PipelineFolder folder, @Nullable Duration settle, Progress progress) {
        this.folder = folder;
        this.progress = progress;
        rawFiles = new Settling(settle);
    }

    /** Whether the definitions may be read. Unlike a raw file, none can be left for later. */
    boolean definitionsAreFinished() throws IOException {
        Look look = definitions;
        if (look == null || definitionPace.isDue()) {
            List<WatchedFile> files = definitionPace.look(folder.path(), () -> WatchedFiles.definitions(folder));
            look = heed(definitionPace, definitionFiles.see(files, folder.storage(), Pace.now(), definitions == null));
            definitions = look;
        }
        return look.isAllFinished() && !look.busy();
    }

    /** Whether they differ from when this was last asked. Other files may then be the pipeline's. */
    boolean takeDefinitions() {
        if (definitions == null || !definitions.hasNewsSince(definitionsGiven)) {
            return false;
        }
        definitionsGiven = definitions;
        rawUnobserved = true;
        return true;
    }

    /** Whether a reading of the definitions that has just ended saw those that were taken, and no half of a later one. */
    boolean definitionsStand() throws IOException {
        List<WatchedFile> files = WatchedFiles.definitions(folder);
        Map<Path, String> given = definitionsGiven.finished();
        return files.size() == given.size()
                && files.stream().allMatch(file -> file.version().equals(given.get(file.path())));
    }

    /** Looks at the raw files and the input tables, each if its time has come. */
    void lookAtInputs(Workspace workspace, Scope scope) throws IOException {
        if (rawUnobserved || rawPace.isDue()) {
            List<WatchedFile> files = rawPace.look(workspace.rawRoot(), () -> WatchedFiles.raw(workspace, scope));
            raw = heed(rawPace, rawFiles.see(files, workspace.lake().storage(), Pace.now(), rawUnobserved));
            rawUnobserved = false;
        }
        if (!tablesChanged && tablePace.isDue()) {
            tablesChanged = !tablePace
                    .look(workspace.lake().root(), () -> tables.signatures(workspace.lake()))
                    .equals(signaturesGiven);
        }
    }

    boolean inputsChanged() {
        return tablesChanged || raw.hasNewsSince(rawGiven);
    }

    boolean moreIsComing() {
        return raw.busy();
    }

    /** Whether the first raw files are all still being written. */
    boolean awaitsFirstFile() {
        return raw.finished().isEmpty()
                && !raw.present().isEmpty()
                && rawGiven.present().isEmpty();
    }

    /** Notes that a run starts, and returns the versions of the raw files that it may read. */
    Map<Path, String> takeRawFiles() {
        rawGiven = raw;
        tables = ReadTables.NONE;
        signaturesGiven = List.of();
        tablesChanged = false;
        return raw.finished();
    }

    /** Notes which tables that run reads, before it does. */
    void takeTables(ReadTables read, Workspace workspace) throws IOException {
        signaturesGiven = read.signatures(workspace.lake());
        tables = read;
    }

    /** When the files may next be looked at, all of them. */
    long nextOfAll() {
        return Math.max(definitionPace.next(), rawPace.next());
    }

    /** How long to sleep before the next look. */
    long pause() {
        long now = Pace.now();
        // One that is overdue has waited for a run, or cannot be taken for now.
        return Math.min(
                definitionPace.next() > now ? definitionPace.next() - now : OFTEN / 4,
                rawPace.next() > now ? rawPace.next() - now : OFTEN / 4);
    }

    private Look heed(Pace pace, Look look) {
        if (look.busy()) {
            pace.hurry();
        }
        if (!look.overdue().isEmpty()) {
            progress.say("Waiting for what is still being written: " + Words.some(look.overdue()));
        }
        return look;
    }
}
