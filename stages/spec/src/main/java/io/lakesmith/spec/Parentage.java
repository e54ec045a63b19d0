package io.lakesmith.spec;

import io.lakesmith.base.Nearest;
import io.lakesmith.formats.nested.ValuePath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where a silver table's rows come from: its keys source, parent and each. */
record Parentage(
        YamlMapping table,
        List<Source> sources,
        @Nullable String parent,
        @Nullable String each) {
    /** @param tables all entries under {@code silver} */
    static Parentage parse(String name, YamlMapping table, Map<String, Source> sources, Map<String, YamlValue> tables) {
        Part<Optional<String>> each =
                table.mistakes().attempt(() -> table.get("each").map(Parentage::each));
        Part<Parentage> origin = table.mistakes().attempt(() -> origin(name, table, sources, tables));
        return new Parentage(
                table, origin.get().sources, origin.get().parent, each.get().orElse(null));
    }

    private static Parentage origin(
            String name, YamlMapping table, Map<String, Source> sources, Map<String, YamlValue> tables) {
        YamlValue parent = table.get("parent").orElse(null);
        if (parent == null) {
            return new Parentage(table, sources(name, table, sources), null, null);
        }
        String parentName = parent.text().replaceFirst("^silver\\.", "");
        YamlValue entry = tables.get(parentName);
        if (entry == null) {
            parent.reading().excuse("silver." + parentName);
            throw parent.unknown("silver table", parentName, tables.keySet());
        }
        YamlMapping above = entry.mapping(Keys.SILVER);
        if (above.get("parent").isPresent() || above.get("each").isPresent()) {
            throw parent.mistake(parentName + " is a child table, and so cannot be a parent. Name the table of whole"
                    + " records, and let each cross the arrays, as in each: shipments.parcels.");
        }
        List<Source> inherited = sources(parentName, above, sources);
        if (table.get("source").isPresent() && !sources(name, table, sources).equals(inherited)) {
            throw table.require("source").mistake("a child table reads the source of its parent. Remove source.");
        }
        return new Parentage(table, inherited, parentName, null);
    }

    /** Checks a use of {@code _date}, and returns that name. */
    String pathDate(YamlValue reference) {
        for (Source source : sources) {
            if (!source.hasDate()) {
                throw reference.mistake("_date is the {date} in a file's path, but the files of source " + source.name()
                        + " have none. Put {date} into its glob (" + source.location() + ").");
            }
        }
        return Source.DATE_COLUMN;
    }

    /** Checks a use of {@code _index}, and returns that name. */
    String index(YamlValue reference) {
        if (each == null) {
            throw table.lacking(reference, "_index is the position of an array's element, but this table has no each.");
        }
        return SilverTable.INDEX_COLUMN;
    }

    /** Other tools mark the arrays on the way with [*] or []. Here every array is crossed anyway. */
    private static String each(YamlValue value) {
        String path = value.nonBlankText().replaceAll("\\[\\*?]", "");
        if (ValuePath.parse(path)
                .filter(parsed -> !parsed.steps().isEmpty() && parsed.steps().get(0) instanceof ValuePath.Key)
                .isEmpty()) {
            throw value.mustBe("the path of an array, such as line_items or shipments.parcels");
        }
        return path;
    }

    private static List<Source> sources(String name, YamlMapping table, Map<String, Source> sources) {
        if (table.get("source").isEmpty()) {
            Source own = sources.get(name);
            if (own == null) {
                table.self().reading().excuse("bronze." + name);
                throw table.lacking(
                        table.self(),
                        "no source is named " + name + ", so "
                                + table.self().path()
                                + " needs the key source" + (table.get("each").isPresent() ? " or parent" : "") + ". "
                                + Nearest.hint(name, sources.keySet()));
            }
            return List.of(own);
        }
        ColumnReference known = given -> {
            if (!sources.containsKey(given.text())) {
                given.reading().excuse("bronze." + given.text());
                throw given.unknown("source", given.text(), sources.keySet());
            }
            return given.text();
        };
        return known.requiredList(table, "source").stream().map(sources::get).toList();
    }
}
