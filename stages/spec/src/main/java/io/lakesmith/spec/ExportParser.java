package io.lakesmith.spec;

import io.lakesmith.base.Nearest;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code exports}. */
final class ExportParser {
    private static final List<String> VIEWS = List.of("rejects", "check_failures");
    private static final List<String> FORMATS = List.of("csv", "tsv", "jsonl", "xlsx", "parquet");
    private static final List<String> FOR_FILES = List.of("format", "delimiter", "bom", "verbatim");
    private static final List<String> FOR_DATABASES = List.of("as", "user", "password_env");

    /** Wholly in double quotes, or any text up to a dot. */
    private static final String PART = QuotedName.PATTERN + "|[^.]+";

    private static final Pattern NAME = Pattern.compile("(" + PART + ")(?:\\.(" + PART + "))?");

    private ExportParser() {}

    static List<ExportTarget> parse(YamlValue list, Pipeline pipeline, Variables variables) {
        Map<List<String>, ExportTarget> taken = new HashMap<>();
        return YamlValue.each(list.items(), item -> {
            ExportTarget target = target(item, pipeline, variables);
            ExportTarget earlier = taken.putIfAbsent(placeOf(target), target);
            if (earlier != null) {
                throw target.sameTargetAs(earlier);
            }
            return target;
        });
    }

    private static ExportTarget target(YamlValue value, Pipeline pipeline, Variables variables) {
        YamlMapping entry = DatabaseParser.mapping(value, Keys.EXPORT);
        Part<String> table = entry.readRequired("table", name -> table(name, pipeline));
        Optional<Boolean> lineage = entry.read("lineage", YamlValue::flag);
        String to = entry.readRequired("to", variables::fill).get();
        if (!DatabaseParser.namesDatabase(to)) {
            Part<ExportTarget.FileOptions> options = value.attempt(ignored -> fileOptions(entry, to));
            refuse(entry, FOR_DATABASES, "a database, and to names a file. Remove it, or give to a JDBC URL.");
            return new ExportTarget(
                    table.get(), to, null, List.of(), lineage.orElse(true), options.get(), value.location());
        }
        refuse(entry, FOR_FILES, "a file, and to names a database. Remove it.");
        Database database = DatabaseParser.parse(entry, "to", variables);
        Part<List<String>> as = value.attempt(ignored -> entry.get("as")
                .map(name -> name(name, variables.fill(name), database))
                .orElseGet(() -> List.of(lastPart(table.get()))));
        return new ExportTarget(
                table.get(),
                to,
                database,
                as.get(),
                lineage.orElse(!table.get().matches("(?i)(.*\\.)?(bronze|silver)\\.[^.]*")),
                ExportTarget.FileOptions.NONE,
                value.location());
    }

    private static void refuse(YamlMapping entry, List<String> keys, String purpose) {
        for (String key : keys) {
            entry.read(key, value -> {
                throw value.mistake(key + " is for " + purpose);
            });
        }
    }

    /** A bare name means the last layer that has it. Whether another pipeline has a table shows only in the lake. */
    private static String table(YamlValue value, Pipeline pipeline) {
        Optional<QualifiedName> full = QualifiedName.parse(value.nonBlankText());
        if (full.isPresent() && !full.get().pipeline().equalsIgnoreCase(pipeline.name())) {
            return value.text().replace("`", "");
        }
        String name = full.map(parts -> parts.layer() + "." + parts.table()).orElse(value.text());
        List<String> known = Stream.of(
                        VIEWS.stream(),
                        pipeline.sources().keySet().stream().map(source -> "bronze." + source),
                        pipeline.keys().keySet().stream())
                .flatMap(names -> names)
                .toList();
        Optional<String> found = known.stream()
                .filter(table -> table.equalsIgnoreCase(name) || lastPart(table).equalsIgnoreCase(name))
                .reduce((earlier, later) -> later);
        if (found.isPresent()) {
            return found.get();
        }
        value.reading().excuse(name);
        List<String> valid = known.stream()
                .map(table -> name.contains(".") ? table : lastPart(table))
                .distinct()
                .toList();
        throw value.mistake(
                "exports names " + name + ", which is no table of this pipeline. " + Nearest.hint(name, valid));
    }

    private static String lastPart(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private static List<String> name(YamlValue as, String written, Database database) {
        Matcher parts = NAME.matcher(written);
        if (!parts.matches() || written.indexOf('\0') >= 0) {
            throw as.mistake("as must be NAME or SCHEMA.NAME. Put a name that holds a dot in double quotes,"
                    + " as in as: '\"sales.2024\"'.");
        }
        String first = QuotedName.unquoted(parts.group(1));
        if (parts.group(2) == null) {
            return List.of(first);
        }
        if (!database.isSqlite()) {
            return List.of(first, QuotedName.unquoted(parts.group(2)));
        }
        if (!first.equalsIgnoreCase("main")) {
            throw as.mistake("SQLite has no schema " + first + ". Give as the table's name alone.");
        }
        return List.of(QuotedName.unquoted(parts.group(2)));
    }

    private static ExportTarget.FileOptions fileOptions(YamlMapping entry, String file) {
        if (file.endsWith("/")) {
            throw entry.require("to").mistake(file + " is a folder. Give to the name of a file.");
        }
        String format = entry.get("format").map(value -> value.oneOf(FORMATS)).orElse(null);
        String chosen = format != null ? format : lastPart(file).toLowerCase(Locale.ROOT);
        if (!FORMATS.contains(chosen) && !chosen.matches("(nd)?json")) {
            throw entry.require("to")
                    .mistake("to is no JDBC URL, and its ending does not tell a file's format."
                            + " End it in .csv, .tsv, .jsonl, .xlsx or .parquet, or give format.");
        }
        if (!chosen.matches("[ct]sv")) {
            refuse(entry, List.of("delimiter", "bom"), "CSV, and this export is " + chosen + ". Remove it.");
        }
        return new ExportTarget.FileOptions(
                format,
                entry.read("delimiter", ExportParser::delimiter).orElse(null),
                entry.flag("bom"),
                entry.flag("verbatim"));
    }

    private static String delimiter(YamlValue written) {
        if (!written.text().matches("(?s).*[\\r\\n].*|")) {
            String mark = ReadSettings.delimiter(written.text());
            if (mark.length() == 1 && !mark.equals("\"")) {
                return mark;
            }
        }
        throw written.mustBe("one character other than a quote, such as \";\" or tab");
    }

    /** Equal for two spellings of one target, as far as the text alone tells. */
    private static List<String> placeOf(ExportTarget target) {
        return Stream.concat(
                        Stream.of(target.to().replaceAll("(?<=^|[:/])(\\./)+", "")),
                        target.as().stream().map(part -> part.toLowerCase(Locale.ROOT)))
                .toList();
    }
}
