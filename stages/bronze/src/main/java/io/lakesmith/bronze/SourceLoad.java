package io.lakesmith.bronze;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.formats.omit.Omission;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.parquet.Compression;
import io.lakesmith.runtime.Definitions;
import io.lakesmith.runtime.Outcome;
import io.lakesmith.runtime.RawFile;
import io.lakesmith.runtime.RawLedger;
import io.lakesmith.runtime.Run;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.plan.Decision;
import io.lakesmith.runtime.plan.Mismatch;
import io.lakesmith.runtime.plan.Step;
import io.lakesmith.spec.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** Brings one bronze table up to date with its source's files. */
final class SourceLoad {
    private final Scope scope;
    private final Workspace workspace;
    private final Source source;
    private final Table table;
    private final String definition;
    private final RawLedger before;
    /** Whether a Delta table has gained columns, which {@link #before} has and the bronze table lacks. */
    private final boolean widened;

    private final SourceChanges changes;
    private final Map<String, Inspection> inspected = new HashMap<>();
    private final Map<String, RawFile.Reading> readings = new HashMap<>();
    private final List<BronzeTable.Added> added = new ArrayList<>();
    /** Files that changed while they were read. The ledger goes on as if they had not been seen. */
    private final SortedSet<String> inFlux = new TreeSet<>();

    /** Files that were to be read again, and are archived and unchanged. They stay as they were read before. */
    private final SortedSet<String> archived = new TreeSet<>();

    SourceLoad(Workspace workspace, Scope scope, RawTree tree, Source source, Table table, RawLedger ledger)
            throws IOException {
        this.workspace = workspace;
        this.scope = scope;
        this.source = source;
        this.table = table;
        this.definition = Definitions.of(source);
        RawLedger stored = RawRoot.unmasked(workspace, ledger);
        String rawRoot = RawRoot.nameOf(workspace);
        String redo =
                table.altered() ? "to read again, as another tool altered the table" : scope.force() ? "forced" : null;
        boolean narrow = !table.altered()
                && (stored.files().isEmpty() || stored.rawRoot().equals(rawRoot));
        RawListing listing = new RawListing(tree, source, narrow ? scope.range() : null);
        this.before = AddedColumns.to(stored, listing.files());
        this.widened = !before.equals(stored);
        this.changes = new SourceChanges(before, listing, rawRoot, definition, redo);
    }

    /** Opens no file. Even a load that changes no row is carried out, because the ledger notes times and names too. */
    Decision decide() throws IOException {
        Identities unread = identities();
        Step step = step(unread);
        List<String> notes = new ArrayList<>(changes.notes());
        List<String> foreseen = changes.toInspect().stream()
                .map(ListedFile::refusal)
                .filter(Objects::nonNull)
                .toList();
        if (!foreseen.isEmpty()) {
            notes.add(foreseen.get(0)
                    + (foreseen.size() > 1
                            ? " That is the first of " + Words.number(foreseen.size()) + " refusals."
                            : ""));
        }
        return new Decision(
                step,
                notes,
                run -> load(run, step, unread),
                before.refusalFor(source) != null && step instanceof Step.Skip);
    }

    private Step step(Identities unread) throws IOException {
        boolean strips =
                !new LateOmission(workspace, source, table, unread).files().isEmpty();
        if (!changes.toInspect().isEmpty()) {
            return table.intactState().isEmpty() || changes.mustParse() || widened || strips
                    ? new Step.Build(cause(), changes.reason())
                    : new Step.AfterReading(
                            changes.toInspect().stream().map(ListedFile::name).toList(), changes.reason());
        }
        RawLedger next = ledgerOf(unread);
        if (strips || !unread.reads.isEmpty() || !BronzeTable.holds(table, source, next)) {
            String otherwise =
                    strips ? "omit changed" : widened ? "a Delta table has new columns" : "identical_files changed";
            return new Step.Build(
                    cause(), changes.any() || table.intactState().isEmpty() ? changes.reason() : otherwise);
        }
        String refusal = next.refusalFor(source);
        return refusal == null ? new Step.Skip() : new Step.Blocked(ExitCode.REFUSED, refusal);
    }

    private Step.Cause cause() {
        return Mismatch.of(table, definition)
                .map(Step.Build::cause)
                .orElse(scope.force() ? Step.Cause.FORCED : Step.Cause.INPUT);
    }

    /** @throws LakesmithException if a mistyped glob would cost rows */
    private RawLedger ledgerOf(Identities identities) throws IOException {
        Optional<String> refusal = new NarrowedSource(workspace, source, changes.unmatched()).refusal(identities.files);
        if (refusal.isPresent()) {
            throw LakesmithException.usage(refusal.get());
        }
        return new RawLedger(RawRoot.nameOf(workspace), identities.files);
    }

    private Outcome load(Run run, Step step, Identities unread) throws IOException {
        inspect(changes.toInspect());
        Identities identities = changes.toInspect().isEmpty() ? unread : identities();
        while (!readings.keySet().containsAll(identities.reads.keySet())) {
            read(identities.reads);
            identities = identities();
        }
        RawLedger ledger = ledgerOf(identities);
        for (String name : identities.reads.keySet()) {
            ledger.files()
                    .compute(name, (key, file) -> requireNonNull(file).readAs(requireNonNull(readings.get(name))));
        }
        refuseNamesakes(ledger);
        for (Map.Entry<String, RawFile.Reading> file : readings.entrySet()) {
            if (!identities.reads.containsKey(file.getKey())) {
                Set<String> parts = file.getValue().parts(file.getKey()).keySet();
                added.forEach(more -> more.voided().addAll(parts));
            }
        }
        Set<String> retained = new HashSet<>(identities.retained);
        LateOmission late = new LateOmission(workspace, source, table, identities);
        if (!late.files().isEmpty()) {
            RawLedger unstripped = ledger;
            LateOmission.Stripped stripped =
                    workspace.step(table.id() + " (omitting)", () -> late.strip(unstripped, parseTask()));
            ledger = stripped.ledger();
            added.add(stripped.rows());
            retained.removeAll(late.files());
        }
        boolean first = table.state().isEmpty();
        boolean built = new BronzeTable(run, source, table).publish(ledger, retained, identities.renamed, added);
        List<String> notes =
                new LoadNotes(source, before, ledger, identities.reads.keySet()).write(changes, inspected, inFlux);
        if (!archived.isEmpty()) {
            notes.add("archived, and so still as they were read before: " + Words.some(archived)
                    + ". To have them read again, restore them for one run");
        }
        if (changes.listing().isWhole()) {
            notes.addAll(new HeldElsewhere(workspace, source, ledger, changes.listing()).notes(first));
        }
        return (built ? Outcome.built(step.reason(), List.of(), notes) : Outcome.skipped(notes))
                .refusing(ledger.refusalFor(source));
    }

    /** A file in a folder that is called as an archive is can have the {@code _file} of a member. */
    private static void refuseNamesakes(RawLedger ledger) {
        ledger.files().forEach((name, file) -> {
            String archive = ledger.entryOf(name);
            if (file.reading() != null && !archive.equals(name)) {
                throw LakesmithException.refused(
                        "Cannot tell the file " + name + " from the member of " + archive
                                + " that has the same name. Rename one of the two, or forget the one that has left the raw root.");
            }
        });
    }

    private ParseTask parseTask() {
        return new ParseTask(
                table.id(),
                workspace.destination(table.folder(), Compression.SNAPPY),
                workspace.quarantineOf(table).destination(),
                source.hasDate(),
                Omission.of(source.options()));
    }

    private void inspect(List<ListedFile> wanted) throws IOException {
        List<ListedFile> files = new ArrayList<>();
        for (ListedFile file : wanted) {
            if (file.part() != null || file.refusal() != null || workspace.mayRead(file.path(), file.version())) {
                files.add(file);
            } else {
                inFlux.add(file.name());
            }
        }
        if (!files.isEmpty()) {
            Tasks tasks = new Tasks(
                    workspace,
                    files.stream().filter(file -> file.refusal() == null).toList());
            for (Inspection found : tasks.step(
                    table.id() + " (scanning)",
                    () -> Inspection.of(tasks, workspace.sharedStorage(), files, source.options()))) {
                inspected.put(found.file().name(), found);
                if (found.archived() && isInBronze(found.file())) {
                    archived.add(found.file().name());
                }
            }
            inFlux.addAll(files.stream()
                    .map(ListedFile::name)
                    .filter(name -> !inspected.containsKey(name))
                    .toList());
        }
    }

    /** Whether bronze holds the rows of the file as it is now, under its name or that of an identical one. */
    private boolean isInBronze(ListedFile file) {
        RawFile entry = before.files().get(file.name());
        RawFile holder =
                entry == null || entry.sameAs() == null ? entry : before.files().get(entry.sameAs());
        return entry != null
                && holder != null
                && holder.loaded()
                && (entry.sameAs() == null || !source.keepIdenticalFiles())
                && entry.stamp().equals(file.stamp())
                && Objects.equals(entry.date(), file.date());
    }

    private Identities identities() {
        SortedMap<String, RawFile> now = new TreeMap<>(changes.known());
        inspected.forEach((name, found) -> {
            if (!inFlux.contains(name) && !archived.contains(name)) {
                now.put(name, found.entry());
            }
        });
        Map<String, ListedFile> present = new HashMap<>(changes.listing().files());
        present.keySet().removeAll(inFlux);
        present.keySet().removeAll(archived);
        boolean redo = scope.force() || table.altered();
        return new Identities(
                before.files(),
                now,
                present,
                source.keepIdenticalFiles(),
                reading -> !redo && reading.definition().equals(definition));
    }

    private void read(SortedMap<String, ListedFile> reads) throws IOException {
        SortedMap<String, ListedFile> unread = new TreeMap<>(reads);
        unread.keySet().removeAll(readings.keySet());
        inspect(unread.values().stream()
                .filter(file -> !inspected.containsKey(file.name()))
                .toList());
        SortedMap<String, Inspection> ready = new TreeMap<>();
        unread.forEach((name, file) -> Optional.ofNullable(inspected.get(file.name()))
                .filter(found -> !archived.contains(file.name()))
                .ifPresent(found -> ready.put(name, found)));

        Tasks tasks = new Tasks(
                workspace, ready.values().stream().map(Inspection::file).toList());
        Parse parse = tasks.step(table.id().toString(), () -> new Parse(tasks, parseTask(), definition, ready));
        readings.putAll(parse.readings);

        ready.forEach((name, found) -> {
            if (!parse.readings.containsKey(name)) {
                inFlux.add(found.file().name());
            }
        });
        added.add(new BronzeTable.Added(parse.files, parse.rejects, parse.voided));
    }
}
