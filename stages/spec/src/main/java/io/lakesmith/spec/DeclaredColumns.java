package io.lakesmith.spec;

import io.lakesmith.formats.values.ValueType;
import io.lakesmith.formats.values.ValueType.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The entries under a silver table's {@code columns}, against which its other keys are held.
 *
 * @param untyped those that have a mistake, and for which a column of text stands in
 */
record DeclaredColumns(
        List<SilverColumn> all, List<String> unstored, Set<String> untyped, Map<String, String> descriptions) {
    /** @param table such as silver.orders */
    static DeclaredColumns parse(String table, YamlValue value, ColumnParser parser) {
        Reading reading = value.reading();
        Map<String, YamlValue> entries = value.entries();
        Map<String, Part<SilverColumn>> parsed = NameRule.COLUMN.parseEach(entries, parser::parse, reading.mistakes());
        Map<String, YamlValue> meant = new LinkedHashMap<>(entries);
        misplaced(parser.table(), entries).forEach(meant::putIfAbsent);
        List<SilverColumn> all = new ArrayList<>();
        meant.forEach((name, entry) -> {
            Part<SilverColumn> part = parsed.get(name);
            if (part == null || part.optional().isEmpty()) {
                reading.doubts().markUntyped(table, name);
                all.add(ColumnParser.standIn(name, entry.location()));
            } else {
                all.add(part.get());
            }
        });
        List<String> unstored = entries.entrySet().stream()
                .filter(column -> !ColumnParser.isStored(column.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        Map<String, String> descriptions = ColumnParser.descriptions(entries, Keys.COLUMN);
        String path = parser.table().self().path();
        if (all.stream().noneMatch(SilverColumn.Input.class::isInstance)) {
            throw value.mistake(path + " reads no column from its files. Add one, as in city: string.");
        }
        if (unstored.size() == all.size()) {
            throw value.mistake("every column of " + path + " has stored: false. Store at least one.");
        }
        return new DeclaredColumns(List.copyOf(all), unstored, reading.doubts().untyped(table), descriptions);
    }

    /** The columns that are indented too little or too much. Their keys have been noted as unknown. */
    private static Map<String, YamlValue> misplaced(YamlMapping table, Map<String, YamlValue> columns) {
        Map<String, YamlValue> unknown = new LinkedHashMap<>(table.unknown());
        columns.values()
                .forEach(column -> column.attempt(ColumnParser::mapping)
                        .optional()
                        .filter(keys -> !keys.strays().isEmpty())
                        .ifPresent(keys -> unknown.putAll(keys.unknown())));
        unknown.values().removeIf(entry -> !ColumnParser.looksLikeColumn(entry));
        return unknown;
    }

    String resolve(YamlValue reference) {
        return ColumnReference.among(names()).resolve(reference);
    }

    List<String> stored() {
        return names().stream().filter(name -> !unstored.contains(name)).toList();
    }

    /** Returns the name of a column that the table is arranged by. */
    String stored(String name, YamlValue reference) {
        if (unstored.contains(name)) {
            throw reference.mistake(reference.path() + " arranges the table by " + name
                    + ", which has stored: false. Store it, or name another column.");
        }
        return name;
    }

    /** Returns the name of the column whose dates partition the table. */
    String date(String name, YamlValue reference) {
        stored(name, reference);
        for (SilverColumn column : all) {
            ValueType type = column.type();
            if (column.name().equals(name)
                    && !untyped.contains(name)
                    && type != null
                    && type.kind() != Kind.DATE
                    && type.kind() != Kind.TIMESTAMP) {
                throw reference.mistake(reference.path() + " needs a date or timestamp, but " + name + " is " + type
                        + ". Change its type, or list it under partition_by.");
            }
        }
        return name;
    }

    private List<String> names() {
        return all.stream().map(SilverColumn::name).toList();
    }
}
