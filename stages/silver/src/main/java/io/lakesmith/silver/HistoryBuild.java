package io.lakesmith.silver;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Digest;
import io.lakesmith.base.Json;
import io.lakesmith.lake.Balance;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.TableState;
import io.lakesmith.lake.columns.NumberColumn;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.parquet.Compression;
import io.lakesmith.lake.rows.Destination;
import io.lakesmith.runtime.Definitions;
import io.lakesmith.runtime.Outcome;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.checks.Gate;
import io.lakesmith.runtime.plan.Decision;
import io.lakesmith.runtime.plan.Mismatch;
import io.lakesmith.runtime.plan.Step;
import io.lakesmith.spark.StepShare;
import io.lakesmith.spark.sql.RowProgram;
import io.lakesmith.spec.SilverTable;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.types.StructType;

/**
 * Brings the table of a silver table's versions up to date, from that table's side files alone. One build behind it,
 * only the keys that this build touched are worked on. From any other state, as after a crash or an undo, all are.
 */
record HistoryBuild(Workspace workspace, SilverTable table, Table target) {
    /** @param input the signature of the table whose versions it holds */
    private record Progress(String input) {}

    Decision decide(Scope scope) {
        Table current = workspace.lake().table(TableId.silver(table.name()));
        String definition = Definitions.ofHistory(workspace.pipeline(), table);
        Optional<Step.Build> mismatch = Mismatch.of(target, definition);
        if (Definitions.mismatch(current, Definitions.of(workspace.pipeline(), table))
                .isPresent()) {
            return SilverStage.awaiting(scope, target.id(), current.id(), mismatch);
        }
        TableState source = current.intactState().orElseThrow();
        Optional<String> input = target.intactState()
                .filter(state -> mismatch.isEmpty() && !scope.force())
                .map(state -> Json.convert(state.progress(), Progress.class).input());
        if (input.equals(Optional.of(source.signature()))) {
            return Decision.skip(List.of());
        }
        Step.Build step = mismatch.orElse(
                scope.force()
                        ? new Step.Build(Step.Cause.FORCED, "forced")
                        : new Step.Build(Step.Cause.INPUT, current.id() + " changed"));
        return Decision.build(step, run -> {
            boolean oneBehind = input.isPresent()
                    && input.get()
                            .equals(requireNonNull(SilverProgress.of(Optional.of(source))
                                            .changes())
                                    .base());
            KeyedTable rows = workspace.step(target.id().toString(), () -> write(current, source, oneBehind));
            String signature = Digest.of(definition, source.signature());
            long count = rows.content().rows();
            Gate.publish(
                    run,
                    target,
                    new TableState(
                            definition,
                            signature,
                            new Balance(count, count, 0, 0),
                            rows.content(),
                            null,
                            rows.periods(signature),
                            Map.of(),
                            Json.tree(new Progress(source.signature()))));
            return Outcome.built(step.reason(), rows.labels(), List.of());
        });
    }

    private KeyedTable write(Table current, TableState source, boolean oneBehind) throws IOException {
        RowProgram rules = RowProgram.of(workspace, table);
        EventShape shape = EventShape.of(table, rules);
        StructType schema = rules.history(table);
        EventFiles events = new EventFiles(workspace, current.sideFolder(), table, shape);
        KeyedTable rows = new KeyedTable(workspace, table, target, schema);
        if (requireNonNull(table.changes()).snapshots() != null) {
            rows.replace(null, columns -> events.read(source.sideFiles(SnapshotsBuild.VERSIONS), columns));
            return rows;
        }
        List<DataFile> hashes = source.sideFiles(EventsBuild.TOUCHED);
        Broadcast<KeyHashes> touched = oneBehind ? workspace.context().broadcast(touched(events, hashes)) : null;
        Destination destination = workspace.destination(target.sideFolder(), Compression.SNAPPY);
        StepShare.expectJobs(3);
        List<DataFile> staged = events
                .fold(
                        source.sideFiles(EventsBuild.EVENTS),
                        touched,
                        oneBehind ? EventsBuild.share(DataFile.rows(hashes), source) : 1,
                        batch -> EventFiles.write(destination, schema, new EventFold(shape, batch).versions(schema)))
                .stream()
                .flatMap(List::stream)
                .toList();
        rows.replace(
                touched, columns -> new EventFiles(workspace, target.sideFolder(), table, shape).read(staged, columns));
        destination.discard(staged);
        return rows;
    }

    private static KeyHashes touched(EventFiles events, List<DataFile> files) {
        return new KeyHashes(events
                .read(files, EventsBuild.HASHES)
                .map(some -> {
                    NumberColumn hashes = (NumberColumn) some.batch().column(0);
                    return IntStream.of(some.rows())
                            .mapToLong(row -> hashes.value(hashes.at(row)))
                            .toArray();
                })
                .collect()
                .stream()
                .flatMapToLong(Arrays::stream)
                .toArray());
    }
}
