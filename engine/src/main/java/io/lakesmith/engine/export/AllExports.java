package io.lakesmith.engine.export;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.database.Connector;
import io.lakesmith.engine.export.database.DatabaseExport;
import io.lakesmith.engine.export.database.Load;
import io.lakesmith.engine.export.database.Outcome;
import io.lakesmith.engine.export.rows.TableRows;
import io.lakesmith.engine.status.Standings;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.lock.PipelineLock;
import io.lakesmith.lake.storage.RawVersion;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.Database;
import io.lakesmith.spec.PassedOver;
import io.lakesmith.spec.Source;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Performs a pipeline's {@code exports}. It opens all tables at the start, and holds a lock of its own, so that exports
 * take turns and no run waits for one.
 */
@Internal
public final class AllExports {
    /** From here on, the optimising compiler repays a second JVM. */
    private static final long LARGE = 500_000;

    private final Workspace workspace;
    private final boolean force;
    private final @Nullable String drivers;
    private final Connector connector;
    private final List<Delivery> deliveries;

    /**
     * @param force whether unchanged tables are written too
     * @param drivers the folder of further JDBC drivers; null for LAKESMITH_DRIVERS
     */
    public AllExports(Workspace workspace, boolean force, @Nullable String drivers) {
        this.workspace = workspace;
        this.force = force;
        this.drivers = drivers;
        Connector own = new Connector(workspace, drivers);
        connector = own;
        deliveries = workspace.pipeline().transfers().exports().stream()
                .map(entry -> new Delivery(workspace, own, entry))
                .toList();
        if (deliveries.isEmpty()) {
            throw LakesmithException.usage(
                    "The pipeline has no exports. List them in pipeline.yaml, or name a TABLE or give --query, with --out.");
        }
    }

    /** Whether many rows have changed. It asks no target. */
    public boolean isLarge() throws IOException {
        ExportMemory memory = memory();
        return deliveries.stream()
                        .filter(delivery -> markOf(delivery, memory).isEmpty())
                        .flatMap(delivery -> delivery.table().stream())
                        .mapToLong(ExportedTable::rows)
                        .sum()
                > LARGE;
    }

    /** @param wait for another export of the pipeline */
    public Exports run(Function<Workspace, Standings> standings, Duration wait) throws IOException {
        if (deliveries.stream().allMatch(delivery -> delivery.table().isEmpty())) {
            return results(List.of());
        }
        Lake lake = workspace.lake();
        AtomicBoolean waited = new AtomicBoolean();
        PipelineLock lock = PipelineLock.acquire(
                lake.storage(), new Path(ExportMemory.folder(lake), "lock"), "export", wait, holder -> {
                    waited.set(true);
                    workspace.progress().say("Waiting for the " + holder);
                });
        try (lock) {
            // The other export may have written newer rows than those opened here.
            AllExports present = waited.get()
                    ? new AllExports(
                            workspace.in(Lake.open(lake.storage(), lake.root(), lake.pipeline())), force, drivers)
                    : this;
            return present.deliver(standings.apply(present.workspace));
        }
    }

    private Exports deliver(Standings standings) throws IOException {
        List<String> notes = new ArrayList<>(standings.warnings(deliveries.stream()
                .flatMap(delivery -> delivery.table().stream())
                .map(ExportedTable::relation)
                .distinct()
                .toList()));
        ExportMemory memory = memory();
        Map<Database.Login, List<Delivery>> databases = new LinkedHashMap<>();
        Map<String, Delivery> files = new LinkedHashMap<>();
        for (Delivery delivery : deliveries) {
            Database database = delivery.entry.database();
            if (database != null) {
                databases
                        .computeIfAbsent(database.login(), login -> new ArrayList<>())
                        .add(delivery);
            } else {
                Delivery earlier = files.put(delivery.place, delivery);
                if (earlier != null) {
                    throw delivery.entry.sameTargetAs(earlier.entry);
                }
            }
        }
        databases.values().forEach(group -> toDatabase(group, memory));
        files.values().forEach(delivery -> delivery.end(toFile(delivery, standings, memory), memory));
        try {
            memory.save();
        } catch (IOException e) {
            notes.add("warning: the lake could not note these exports, so the next will write them again. "
                    + Failures.messageOf(Failures.explain(e)));
        }
        return results(notes);
    }

    private void toDatabase(List<Delivery> group, ExportMemory memory) {
        Map<Load, Delivery> owners = new HashMap<>();
        List<Load> loads = new ArrayList<>();
        for (Delivery delivery : group) {
            Load load = new Load(
                    delivery.entry,
                    () -> rowsOf(delivery),
                    markOf(delivery, memory).orElse(null));
            loads.add(load);
            owners.put(load, delivery);
        }
        List<Outcome> outcomes = new DatabaseExport(
                        workspace.progress(), loads, workspace.pipeline().publishesTogether())
                .run(
                        connector,
                        due -> memory.forget(due.stream()
                                .map(load -> requireNonNull(owners.get(load)).key)
                                .toList()));
        for (int index = 0; index < group.size(); index++) {
            group.get(index).end(outcomes.get(index), memory);
        }
    }

    private TableRows rowsOf(Delivery delivery) {
        ExportedTable table = delivery.requireTable();
        return TableRows.of(workspace, table.relation(), table.table(), delivery.entry.lineage());
    }

    private Outcome toFile(Delivery delivery, Standings standings, ExportMemory memory) {
        try {
            delivery.requireTable();
            refuseAsInput(delivery.place);
            Optional<String> mark = markOf(delivery, memory);
            if (mark.isPresent() && mark.equals(markOfFile(delivery.place))) {
                return new Outcome.Unchanged();
            }
            memory.forget(List.of(delivery.key));
            Exported done = new Exporter(workspace, standings, ExportRequest.of(delivery.entry, delivery.place)).run();
            return new Outcome.Written(done.rows(), markOfFile(delivery.place).orElse(""), done.notes());
        } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
            return new Outcome.Failed(Failures.explain(e));
        }
    }

    /** On a schedule, each run would load the last export's rows once more. */
    private void refuseAsInput(String place) {
        String path = workspace.lake().storage().locate(place).toString();
        String root = workspace.rawRoot().toString().replaceFirst("/?$", "/");
        if (!path.startsWith(root)
                || PassedOver.reason(path.substring(root.length())).isPresent()) {
            return;
        }
        for (Source source : workspace.pipeline().sources().values()) {
            if (source.globs().stream().anyMatch(glob -> glob.matches(path.substring(root.length())))) {
                throw LakesmithException.usage("Source " + source.name() + " would read that file as raw data."
                        + " Give the entry a place outside the raw root, or narrow the source's files.");
            }
        }
    }

    /** Empty if there is no such file. */
    private Optional<String> markOfFile(String place) throws IOException {
        Storage storage = workspace.lake().storage();
        return storage.file(storage.locate(place))
                .map(file -> file.getLen() + " " + file.getModificationTime() + " " + RawVersion.of(file));
    }

    private Optional<String> markOf(Delivery delivery, ExportMemory memory) {
        return force ? Optional.empty() : delivery.lastIn(memory).map(ExportMemory.Note::mark);
    }

    private ExportMemory memory() throws IOException {
        return new ExportMemory(
                workspace.lake(),
                deliveries.stream().map(delivery -> delivery.key).toList());
    }

    private Exports results(List<String> notes) {
        return new Exports(deliveries.stream().map(Delivery::result).toList(), List.copyOf(notes));
    }
}
