package io.lakesmith.spec;

import java.util.List;

/** Reads {@code exports}. */
final class ExportParser {
    private ExportParser() {}

    static List<ExportTarget> parse(YamlValue list, Pipeline pipeline, Variables variables) {
        return list.items().stream().map(item -> target(item, variables)).toList();
    }

    private static ExportTarget target(YamlValue value, Variables variables) {
        YamlMapping entry = DatabaseParser.mapping(value, Keys.EXPORT);
        String to = variables.fill(entry.require("to"));
        return new ExportTarget(
                entry.require("table").text(),
                to,
                DatabaseParser.namesDatabase(to) ? DatabaseParser.parse(entry, "to", variables) : null,
                value.location());
    }
}
