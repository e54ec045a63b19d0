package io.lakesmith.spec;

import io.lakesmith.base.Nearest;
import io.lakesmith.formats.values.ValueType;
import io.lakesmith.formats.values.ValueType.Kind;
import java.util.List;
import java.util.Map;

/** Reads one entry under {@code silver}. */
record SilverParser(Map<String, Source> sources, Variables variables) {
    SilverTable parse(String name, YamlValue value) {
        YamlMapping table = value.mapping(Keys.SILVER);
        Source source = source(name, table);
        List<SilverColumn> columns = List.copyOf(NameRule.COLUMN
                .parseEach(table.require("columns").entries(), new ColumnParser(table, source, variables)::parse)
                .values());
        if (columns.stream().noneMatch(SilverColumn.Input.class::isInstance)) {
            throw table.require("columns")
                    .mistake(value.path() + " reads no column from its files. Add one, as in city: string.");
        }
        List<String> names = columns.stream().map(SilverColumn::name).toList();
        ColumnReference declared = ColumnReference.among(names);
        ColumnReference orPathDate = reference ->
                reference.text().equals(Source.DATE_COLUMN) ? pathDate(source, reference) : declared.resolve(reference);
        List<String> key = declared.list(table, "key");
        if (key.isEmpty() && table.get("latest_by").isPresent()) {
            throw table.require("latest_by")
                    .mistake("latest_by chooses among rows with the same key, but " + value.path()
                            + " has no key. Add one.");
        }
        return new SilverTable(
                name,
                source.name(),
                columns,
                key,
                table.get("latest_by").map(orPathDate::resolve).orElse(null),
                LayoutParser.parse(table, declared, date -> dateColumn(orPathDate.resolve(date), columns, date)),
                table.get("max_null_fraction").map(YamlValue::share).orElse(1.0),
                variables.checks(table),
                table.get("max_rejected").map(YamlValue::share).orElse(SilverTable.DEFAULT_MAX_REJECTED),
                table.flag("cache"),
                value.location());
    }

    static String pathDate(Source source, YamlValue reference) {
        if (!source.hasDate()) {
            throw reference.mistake("_date is the {date} in a file's path, but the files of source " + source.name()
                    + " have none. Put {date} into its glob (" + source.location() + ").");
        }
        return Source.DATE_COLUMN;
    }

    private Source source(String name, YamlMapping table) {
        YamlValue given = table.get("source").orElse(null);
        Source source = sources.get(given == null ? name : given.text());
        if (source != null) {
            return source;
        }
        throw given != null
                ? given.unknown("source", given.text(), sources.keySet())
                : table.self()
                        .mistake("no source is named " + name + ", so "
                                + table.self().path() + " needs the key source. "
                                + Nearest.hint(name, sources.keySet()));
    }

    private static String dateColumn(String name, List<SilverColumn> columns, YamlValue reference) {
        for (SilverColumn column : columns) {
            ValueType type = column.type();
            if (column.name().equals(name)
                    && type != null
                    && type.kind() != Kind.DATE
                    && type.kind() != Kind.TIMESTAMP) {
                throw reference.mistake(reference.path() + " needs a date or timestamp, but " + name + " is " + type
                        + ". Change its type, or list it under partition_by.");
            }
        }
        return name;
    }
}
