package io.lakesmith.cli.init;

import io.lakesmith.formats.ColumnNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Files that are one export, with their columns lined up by name. */
final class FileGroup {
    /** Wide files that share this much of their columns are one export, whatever they are called. */
    private static final double WIDE_OVERLAP = 0.8;

    private static final int WIDE_COLUMNS = 8;

    /** Files that are named alike need to share only this much. */
    private static final double NAMESAKE_OVERLAP = 0.5;

    /** @param headers its spellings that do not match each other; the first gives the name */
    record Column(List<String> headers, ColumnFacts facts) {}

    private final List<FileSurvey> files = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final Map<String, Column> byKey = new HashMap<>();

    /** Adds the file to the first group that it belongs to, or to a new one. A group's first file names its columns. */
    static void place(FileSurvey file, List<FileGroup> groups) {
        FileGroup group =
                groups.stream().filter(known -> known.accepts(file)).findFirst().orElse(null);
        if (group == null) {
            group = new FileGroup();
            groups.add(group);
        }
        group.add(file);
    }

    List<FileSurvey> files() {
        return files;
    }

    List<String> paths() {
        return files.stream().map(FileSurvey::path).sorted().toList();
    }

    List<Column> columns() {
        return columns;
    }

    private boolean accepts(FileSurvey file) {
        FileSurvey first = files.get(0);
        boolean namesakes = withoutDigits(first.path()).equals(withoutDigits(file.path()));
        long shared =
                file.keys().stream().filter(Set.copyOf(first.keys())::contains).count();
        double overlap = (double) shared
                / (double) (first.columns().size() + file.columns().size() - shared);
        if (!first.hasHeader() || !file.hasHeader()) {
            return overlap == 1 && namesakes;
        }
        return overlap == 1
                || (overlap >= WIDE_OVERLAP && shared >= WIDE_COLUMNS)
                || (overlap > NAMESAKE_OVERLAP && namesakes && hasWords(file.path()) && nested(shared, first, file));
    }

    /** Whether one file only adds columns to the other, as an export does that grows over time. */
    private static boolean nested(long shared, FileSurvey one, FileSurvey other) {
        return shared == Math.min(one.columns().size(), other.columns().size());
    }

    private void add(FileSurvey file) {
        Set<Column> present = file.keys().stream()
                .map(byKey::get)
                .filter(Objects::nonNull)
                .collect(Collectors.toCollection(() -> Collections.newSetFromMap(new IdentityHashMap<>())));
        int position = 0;
        for (Map.Entry<String, ColumnFacts> entry : file.columns().entrySet()) {
            String header = entry.getKey();
            Column column = byKey.get(ColumnNames.matchKey(header));
            if (column == null) {
                boolean renamed = position < columns.size()
                        && !present.contains(columns.get(position))
                        && sameWords(header, columns.get(position).headers().get(0));
                column = renamed ? columns.get(position) : newColumn();
                column.headers().add(header);
                byKey.put(ColumnNames.matchKey(header), column);
                present.add(column);
            }
            column.facts().takeOver(entry.getValue());
            position++;
        }
        files.add(file);
    }

    private Column newColumn() {
        Column column = new Column(new ArrayList<>(), new ColumnFacts());
        columns.add(column);
        return column;
    }

    /** True for "Invoice/Item Number" and "invoice_and_item_number", but not for "price" and "net_price". */
    private static boolean sameWords(String one, String other) {
        return words(one).equals(words(other));
    }

    private static Set<String> words(String header) {
        return Stream.of(ColumnNames.columnName(header).split("_"))
                .filter(word -> !word.matches("and|of|the|in"))
                .map(word -> word.matches("no|nr|num") ? "number" : word)
                .collect(Collectors.toSet());
    }

    private static String withoutDigits(String path) {
        return path.replaceAll("[0-9]+", "");
    }

    private static boolean hasWords(String path) {
        return withoutDigits(path).replaceFirst("\\.[^/]*$", "").codePoints().anyMatch(Character::isLetter);
    }
}
