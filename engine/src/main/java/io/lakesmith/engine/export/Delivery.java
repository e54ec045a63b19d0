package io.lakesmith.engine.export;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.database.Connector;
import io.lakesmith.engine.export.Exports.Action;
import io.lakesmith.engine.export.database.Outcome;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.PipelineFolder;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.ExportTarget;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One entry of {@code exports} during a command: its table, its target, and in the end its outcome. */
final class Delivery {
    final ExportTarget entry;

    /** The file's whole path, or the database's address. */
    final String place;

    final String key;
    private @Nullable ExportedTable table;
    private @Nullable LakesmithException obstacle;
    private Outcome outcome = new Outcome.Withheld();
    private long rows;

    /** Opens the table, which then stays as it is whatever a run does meanwhile. */
    Delivery(Workspace workspace, Connector connector, ExportTarget entry) {
        this.entry = entry;
        place = entry.database() != null
                ? connector.address(entry.database())
                : Storage.show(new PipelineFolder(workspace.lake().storage(), workspace.folder()).resolve(entry.to()));
        key = ExportMemory.keyOf(entry, place);
        try {
            table = ExportedTable.of(workspace, entry.table());
        } catch (LakesmithException e) {
            obstacle = e;
            outcome = new Outcome.Failed(e);
        }
    }

    /** Empty if the table cannot be read. */
    Optional<ExportedTable> table() {
        return Optional.ofNullable(table);
    }

    /** Throws what keeps the table from being read. */
    ExportedTable requireTable() {
        return table().orElseThrow(() -> requireNonNull(obstacle));
    }

    /** The note of an export that wrote the table's present rows. */
    Optional<ExportMemory.Note> lastIn(ExportMemory memory) {
        return table().flatMap(found -> memory.recall(key, found));
    }

    void end(Outcome result, ExportMemory memory) {
        outcome = result;
        if (result instanceof Outcome.Written written) {
            rows = written.rows();
            memory.remember(key, new ExportMemory.Note(requireTable().version(), rows, written.mark()));
        } else if (result instanceof Outcome.Unchanged) {
            ExportMemory.Note last = lastIn(memory).orElseThrow();
            rows = last.rows();
            memory.remember(key, new ExportMemory.Note(requireTable().version(), rows, last.mark()));
        }
    }

    Exports.Entry result() {
        if (outcome instanceof Outcome.Failed failed) {
            String target =
                    result(Action.FAILED, List.of(), ExitCode.DONE, null).target();
            return result(
                    Action.FAILED,
                    List.of(),
                    failed.failure().exitCode(),
                    Failures.printable("Cannot export " + entry.table() + " to " + target + ". "
                            + failed.failure().getMessage()));
        }
        if (outcome instanceof Outcome.Written written) {
            return result(Action.EXPORTED, written.notes(), ExitCode.DONE, null);
        }
        return result(
                outcome instanceof Outcome.Unchanged ? Action.SKIPPED : Action.WITHHELD,
                List.of(),
                ExitCode.DONE,
                null);
    }

    private Exports.Entry result(Action action, List<String> notes, ExitCode code, @Nullable String error) {
        String as = entry.database() == null ? null : String.join(".", entry.as());
        return new Exports.Entry(entry.table(), place, as, action, rows, notes, code, error);
    }
}
