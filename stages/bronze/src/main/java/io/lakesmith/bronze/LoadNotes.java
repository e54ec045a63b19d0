package io.lakesmith.bronze;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Words;
import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.omit.Omission;
import io.lakesmith.runtime.GoneFiles;
import io.lakesmith.runtime.RawFile;
import io.lakesmith.runtime.RawLedger;
import io.lakesmith.spec.FileGlob;
import io.lakesmith.spec.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the user should hear about a load.
 *
 * @param read the names that were read in this run
 */
record LoadNotes(Source source, RawLedger before, RawLedger after, Set<String> read) {
    private static final int MOST_LAYOUT_NOTES = 8;

    List<String> write(SourceChanges changes, Map<String, Inspection> inspected, Set<String> inFlux) {
        List<String> notes = new ArrayList<>(changes.notes());
        List<String> idle = idleGlobs(changes.listing());
        if (!idle.isEmpty()) {
            notes.add("no file under " + after.rawRoot() + " matches " + String.join(", ", idle) + " ("
                    + source.location() + ")");
        }
        add(
                notes,
                "identical files count once: ",
                names((name, file) -> file.sameAs() != null
                                && !file.sameAs()
                                        .equals(before.files()
                                                .getOrDefault(name, file.copyOf(""))
                                                .sameAs()))
                        .map(name -> name + " = "
                                + requireNonNull(after.files().get(name)).sameAs()));
        add(notes, "changed while being read or still being written, and left for the next run: ", inFlux.stream());
        SortedMap<String, RawFile.Reading> loaded = after.loaded();
        add(
                notes,
                "lines that hold no record were skipped: ",
                loaded.entrySet().stream()
                        .filter(file -> read.contains(after.entryOf(file.getKey()))
                                && file.getValue().skippedLines() > 0)
                        .map(file -> Words.number(file.getValue().skippedLines()) + " in " + file.getKey()));
        add(
                notes,
                "passed over ",
                read.stream()
                        .map(inspected::get)
                        .flatMap(found -> found == null || found.archive() == null
                                ? Stream.empty()
                                : found.archive().passedOver().stream()));
        notes.addAll(omissionNotes(loaded));
        GoneFiles gone = new GoneFiles(after);
        notes.addAll(gone.outdated(source));
        notes.addAll(gone.doubledSince(before));
        if (!read.isEmpty()) {
            notes.addAll(BronzeColumns.of(after).notes());
        }
        notes.addAll(layoutNotes(inspected));
        if (source.skipBadFiles()) {
            after.refusals().stream()
                    .limit(MOST_LAYOUT_NOTES)
                    .forEach(refusal -> notes.add("skipped a file. " + refusal));
            if (after.refusals().size() > MOST_LAYOUT_NOTES) {
                notes.add("skipped " + Words.count(after.refusals().size(), "file")
                        + " in all; lakesmith status lists them");
            }
        }
        return notes;
    }

    private List<String> omissionNotes(SortedMap<String, RawFile.Reading> loaded) {
        Omission omission = Omission.of(source.options());
        List<String> notes = new ArrayList<>();
        if (loaded.values().stream().anyMatch(reading -> reading.records() > 0)) {
            List<String> idle = omission.names().stream()
                    .filter(name -> loaded.values().stream()
                            .noneMatch(reading -> reading.omittedFound().contains(name)))
                    .toList();
            if (!idle.isEmpty()) {
                notes.add(
                        "warning: omit names " + Words.some(idle) + ", which no file has (" + source.location()
                                + "). If the files spell it otherwise, its values are in the lake: give the header, or the whole path");
            }
        }
        omission.names().forEach(name -> spelledOtherwise(name, loaded).ifPresent(notes::add));
        if (before.files().values().stream().anyMatch(file -> file.lacks(omission))) {
            notes.add("the lake's earlier files may still hold what is now omitted."
                    + " Once silver and gold have followed, lakesmith maintain --retain 0 frees them");
        }
        return notes;
    }

    /** Names the files just read that lack an omitted name, and have a column that is new beside the files that have it. */
    private Optional<String> spelledOtherwise(String name, SortedMap<String, RawFile.Reading> loaded) {
        List<RawFile.Reading> having = loaded.values().stream()
                .filter(reading -> reading.omittedFound().contains(name))
                .toList();
        if (read.isEmpty() || having.isEmpty()) {
            return Optional.empty();
        }
        Set<String> usual = having.stream()
                .flatMap(reading -> reading.headers().stream())
                .distinct()
                .map(ColumnNames::matchKey)
                .collect(Collectors.toSet());
        List<String> files = loaded.entrySet().stream()
                .filter(file -> read.contains(after.entryOf(file.getKey())))
                .filter(file -> file.getValue().records() > 0
                        && !file.getValue().omittedFound().contains(name))
                .filter(file -> !file.getValue().headers().stream()
                        .map(ColumnNames::matchKey)
                        .allMatch(usual::contains))
                .map(Map.Entry::getKey)
                .toList();
        // The columns go unnamed, as a file with no header may have had its first record taken for one.
        return files.isEmpty()
                ? Optional.empty()
                : Optional.of("warning: omit names " + name + ", and other columns stand in its place in "
                        + Words.some(files) + ". If one of them holds its values, add that header to omit ("
                        + source.location() + ")");
    }

    /** The globs that match no file, present or gone. A backfill sees too few files to tell, unless it finds none at all. */
    private List<String> idleGlobs(RawListing listing) {
        if (!listing.isWhole() && !after.files().isEmpty()) {
            return List.of();
        }
        return source.files().stream()
                .filter(text -> {
                    FileGlob glob = FileGlob.of(text);
                    return after.files().keySet().stream().noneMatch(glob::matches)
                            && listing.files().keySet().stream().noneMatch(glob::matches)
                            && listing.wholeTables().stream().noneMatch(glob::matches);
                })
                .toList();
    }

    private List<String> layoutNotes(Map<String, Inspection> inspected) {
        Map<String, List<String>> files = new LinkedHashMap<>();
        read.stream()
                .map(inspected::get)
                .filter(Objects::nonNull)
                .forEach(found -> found.layouts()
                        .forEach((name, layout) -> layout.notes()
                                .forEach(note -> files.computeIfAbsent(
                                                Omission.of(source.options()).note(note), key -> new ArrayList<>())
                                        .add(name))));
        List<String> notes = new ArrayList<>(files.entrySet().stream()
                .limit(MOST_LAYOUT_NOTES)
                .map(note -> Words.some(note.getValue()) + ": " + note.getKey())
                .toList());
        add(
                notes,
                "lakesmith peek shows more notes on ",
                files.values().stream()
                        .skip(MOST_LAYOUT_NOTES)
                        .flatMap(List::stream)
                        .distinct());
        return notes;
    }

    private Stream<String> names(java.util.function.BiPredicate<String, RawFile> test) {
        return after.files().entrySet().stream()
                .filter(file -> test.test(file.getKey(), file.getValue()))
                .map(Map.Entry::getKey);
    }

    private static void add(List<String> notes, String lead, Stream<String> items) {
        List<String> list = items.toList();
        if (!list.isEmpty()) {
            notes.add(lead + Words.some(list));
        }
    }
}
