package io.lakesmith.gold;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Digest;
import io.lakesmith.base.Json;
import io.lakesmith.gold.model.Regression;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Balance;
import io.lakesmith.lake.Periods;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableState;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.rows.TableWrite;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Arrangement;
import io.lakesmith.runtime.DateRange;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Outcome;
import io.lakesmith.runtime.Run;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.checks.Gate;
import io.lakesmith.runtime.sql.LakeViews;
import io.lakesmith.runtime.sql.OtherTables;
import io.lakesmith.spark.StepShare;
import io.lakesmith.spark.sql.Alignment;
import io.lakesmith.spark.sql.SmallQuery;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.GoldTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Builds one gold table, or some of its periods: query, write, check the written files, publish. */
final class GoldBuild {
    private static final String MODEL = "model";

    private final Run run;
    private final Workspace workspace;
    private final GoldTable table;
    private final Table target;
    private final GoldChanges changes;
    private final LakeViews views;
    private final SharedInputs cache;
    private final SharedScans scans;
    private final GoldQuery query;
    private final TableContent empty;
    private final Alignment alignment;
    private final List<String> notes = new ArrayList<>();
    private final @Nullable DatePartition dates;

    GoldBuild(Run run, GoldTable table, Table target, GoldChanges changes, SharedInputs cache, SharedScans scans) {
        this.run = run;
        this.workspace = run.workspace();
        this.table = table;
        this.target = target;
        this.changes = changes;
        this.cache = cache;
        this.scans = scans;
        dates = table.layout().partition();
        views = new LakeViews(workspace);
        query = scans.query(target, changes);
        alignment = query.alignment;
        empty = new TableContent(
                (dates == null ? query.schema : query.schema.add(dates.by().column(), DataTypes.StringType)).json(),
                new Arrangement(table.layout()).partitionColumns(),
                List.of());
        query.repeatability.orderWarnings().forEach(warning -> notes.add("warning: " + warning));
        notes.addAll(new OtherTables(workspace.lake()).warnings(query.parsed.relations()));
    }

    Outcome run() throws IOException {

        SortedMap<String, String> wanted = changes.inputs.units(changes.definition, alignment);
        Optional<String> whyWhole = changes.whyWhole(alignment, changes.changedInputs());
        Optional<TableState> old = target.intactState();
        Map<String, String> built = changes.progress.map(GoldProgress::units).orElse(new TreeMap<>());
        PeriodSelection selection = whyWhole.isEmpty() ? selection(built, wanted) : null;
        List<DataFile> before = old.map(state -> state.content().files()).orElse(List.of());
        List<DataFile> kept = before.stream()
                .filter(file -> selection != null && !selection.replaces(periodOf(file)))
                .toList();
        Map<String, List<DataFile>> side = new HashMap<>();
        TableWrite.Written computed = workspace.step(target.id().toString(), () -> write(selection, side));
        List<DataFile> written = computed.files();
        String reason = reason(selection);
        TableContent content =
                empty.withFiles(Stream.concat(kept.stream(), written.stream()).toList());

        notes.addAll(new Arrangement(table.layout()).warnings(written));

        SortedMap<String, String> units = selection == null ? wanted : selection.after(built, wanted);
        GoldProgress progress = new GoldProgress(
                Relation.names(query.parsed.relations()),
                changes.inputs.signatures(),
                !units.equals(wanted),
                query.repeatability.queryVaries(),
                query.repeatability.checksVary(),
                !query.repeatability.orderWarnings().isEmpty(),
                alignment,
                units,
                query.partials.progress());
        String whole = Digest.of(
                changes.definition,
                changes.inputs.signatures(),
                query.repeatability.queryVaries() ? UUID.randomUUID() : "");
        Periods periods = periods(kept, written, wanted, whole);
        Gate.publish(
                run,
                target,
                new TableState(
                        changes.definition,
                        periods == null ? whole : Digest.of(empty.schema(), periods.signatures()),
                        new Balance(computed.rows() + DataFile.rows(kept), content.rows(), 0, 0),
                        content,
                        null,
                        periods,
                        side,
                        Json.tree(progress)));

        Set<String> keptPaths = DataFile.paths(kept);
        List<String> replaced = dates == null
                ? List.of()
                : Stream.concat(
                                written.stream(),
                                before.stream()
                                        .filter(file -> !keptPaths.contains(file.path())
                                                && file.partition()
                                                        .containsKey(dates.by().column())))
                        .map(this::periodOf)
                        .map(period -> period.isEmpty() ? "null" : period)
                        .distinct()
                        .sorted()
                        .toList();
        if (progress.pending()) {
            notes.add("changes outside the range stay pending");
        }
        return Outcome.built(reason, replaced, notes);
    }

    private String reason(@Nullable PeriodSelection selection) {
        String cause = changes.cause().orElseThrow().reason();
        if (selection != null || changes.redefined()) {
            return cause;
        }
        PartialProgress partials = query.partials.progress();
        List<String> changed = changes.changedInputs();
        if (run.scope().force() || (partials.whyWhole(changed).isEmpty() && !query.partials.reused())) {
            return cause
                    + changes.whyWhole(alignment, changed)
                            .map(why -> "; " + why)
                            .orElse("");
        }
        return cause
                + changes.extent(alignment, partials, changed)
                        .map(how -> "; " + how)
                        .orElse("");
    }

    /** Null when the whole table is rebuilt. */
    private @Nullable PeriodSelection selection(Map<String, String> built, Map<String, String> wanted) {
        DateRange range = run.scope().range();
        Optional<TableState> old = target.intactState();
        boolean sameShape = old.isEmpty()
                ? !target.altered()
                : old.get().content().withFiles(List.of()).equals(empty)
                        && changes.progress.orElseThrow().alignment().unitLength() == alignment.unitLength()
                        && (dates == null
                                || dates.date()
                                        .equals(requireNonNull(old.get().periods())
                                                .date()));
        if (dates == null
                || alignment.obstacle() != null
                || !sameShape
                || (range == null && (changes.redefined() || run.scope().force()))) {
            return null;
        }
        return PeriodSelection.of(alignment, dates, built, wanted, range);
    }

    private TableWrite.Written write(@Nullable PeriodSelection selection, Map<String, List<DataFile>> side)
            throws IOException {
        // Most queries scan their inputs in one job, and finish in another.
        StepShare.expectJobs(2);
        try {
            Optional<Dataset<Row>> merged = query.partials.answer(scans::scan);
            if (merged.isPresent()) {
                cache.release(target.id());
                TableWrite.Written written = write(merged.get(), selection);
                side.putAll(query.partials.sideFiles());
                return written;
            }
        } catch (Exception e) {
            if (!Partials.mayBeItsOwn(e)) {
                throw e;
            }
            query.partials.abandon("its partial results failed (" + Failures.firstLine(Failures.explain(e)) + ")", 0);
        }
        if (selection != null) {
            return write(query.parsed.over(read -> selected(read, selection)), selection);
        }
        Dataset<Row> result = cache.over(query.parsed, query.result);
        if (table.model() == null) {
            return write(result, null);
        }
        Regression regression = new Regression(table, result);
        DataFile saved = regression.save(workspace.lake().storage(), target.sideFolder());
        side.put(MODEL, List.of(saved));
        notes.add(
                regression.warning().orElse("the model is saved as " + Storage.show(saved.under(target.sideFolder()))));
        return write(regression.predictions(), null);
    }

    private TableWrite.Written write(Dataset<Row> result, @Nullable PeriodSelection selection) {
        if (selection != null && selection.units().isEmpty()) {
            return TableWrite.Written.NOTHING;
        }
        Arrangement arrangement = new Arrangement(table.layout().inDateOrder());
        Optional<Dataset<Row>> small = SmallQuery.ifSmall(result);
        Dataset<Row> rows = arrangement.withPeriod(small.orElse(result));
        return arrangement.counted(
                workspace,
                selection == null ? rows : rows.filter(selection.filter()),
                target.folder(),
                small.isPresent() ? new Arrangement.Size(1, 1) : null);
    }

    private Dataset<Row> selected(Relation read, PeriodSelection selection) {
        if (alignment.aligned().contains(read.toString())) {
            Periods periods = requireNonNull(changes.inputs.periods(read));
            return views.rowsOf(read, file -> selection.reads(file, periods));
        }
        return views.rowsOf(read);
    }

    private @Nullable Periods periods(
            List<DataFile> kept, List<DataFile> written, Map<String, String> units, String whole) {
        if (dates == null) {
            return null;
        }
        Map<String, String> before = target.intactState()
                .map(TableState::periods)
                .map(Periods::signatures)
                .orElse(new TreeMap<>());
        SortedMap<String, String> signatures = new TreeMap<>();
        kept.stream().map(this::periodOf).forEach(period -> signatures.put(period, requireNonNull(before.get(period))));
        written.stream()
                .map(this::periodOf)
                .forEach(period -> signatures.put(period, units.getOrDefault(alignment.unitOf(period), whole)));
        return new Periods(dates.date(), dates.by().column(), signatures);
    }

    private String periodOf(DataFile file) {
        return file.partition().getOrDefault(requireNonNull(dates).by().column(), "");
    }
}
