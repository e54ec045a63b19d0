package io.lakesmith.spec;

import io.lakesmith.formats.ReadOptions;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads one entry under {@code sources}. */
final class SourceParser {
    private SourceParser() {}

    /** It fails only if the files are not known. */
    static Source parse(String name, YamlValue value) {
        YamlMapping source = value.mapping(Keys.SOURCE);
        Part<List<String>> files =
                source.readRequired("files", list -> YamlValue.each(list.someItems(), SourceParser::glob));
        ReadOptions options = source.mistakes().attempt(() -> options(source)).orElse(ReadOptions.DETECT);
        boolean skipBadFiles = source.choosesSecond("on_bad_file", "fail", "skip");
        boolean keepIdenticalFiles = source.choosesSecond("identical_files", "once", "keep");
        String description = source.text("description");
        Fresh fresh = source.read("fresh", Fresh::parse).orElse(null);
        return new Source(
                name, files.get(), options, skipBadFiles, keepIdenticalFiles, value.location(), description, fresh);
    }

    /** Stands in for a source that failed. Its glob gives whatever a table can ask for, and shares no file with another. */
    static Source standIn(String name, YamlValue value) {
        String glob = Integer.toHexString(name.hashCode()) + "/{date}/*";
        return new Source(name, List.of(glob), ReadOptions.DETECT, false, false, value.location());
    }

    private static String glob(YamlValue value) {
        return setting(value, text -> FileGlob.of(text).toString());
    }

    private static ReadOptions options(YamlMapping source) {
        String format = source.read("format", value -> value.oneOf(ReadSettings.FORMATS))
                .orElse(null);
        ReadOptions options = new ReadOptions(
                format,
                setting(source, "encoding", ReadSettings::encoding),
                setting(source, "delimiter", ReadSettings::delimiter),
                setting(source, "quote", ReadSettings::quoteOrEscape),
                setting(source, "escape", ReadSettings::quoteOrEscape),
                source.read("header", YamlValue::flag).orElse(null),
                source.read("skip_lines", value -> value.wholeNumber(0, Integer.MAX_VALUE))
                        .orElse(null),
                source.read("columns", SourceParser::columns).orElse(List.of()),
                setting(source, "pattern", ReadSettings::pattern),
                source.text("sheet"),
                source.choosesSecond("non_records", "reject", "keep"),
                source.read("widths", SourceParser::widths).orElse(null),
                source.text("record"),
                source.read(
                                "omit",
                                value -> value.someItems().stream()
                                        .map(YamlValue::nonBlankText)
                                        .distinct()
                                        .sorted()
                                        .toList())
                        .orElse(null));
        try {
            return ReadSettings.resolve(options);
        } catch (IllegalArgumentException e) {
            throw source.lacking(source.self(), source.self().path() + ": " + e.getMessage());
        }
    }

    private static List<String> columns(YamlValue list) {
        Set<String> names = new LinkedHashSet<>();
        for (YamlValue item : list.items()) {
            if (!names.add(item.nonBlankText())) {
                throw item.mistake(list.path() + " names " + item.text() + " twice. Give each column its own name.");
            }
        }
        return List.copyOf(names);
    }

    private static Map<String, Integer> widths(YamlValue mapping) {
        Map<String, Integer> widths = new LinkedHashMap<>();
        Mistakes.inEach(
                mapping.entries().entrySet(),
                width -> widths.put(width.getKey(), width.getValue().wholeNumber(1, ReadSettings.MAX_WIDTH)));
        if (widths.isEmpty()) {
            throw mapping.mustBe("the columns with their numbers of characters, such as {id: 6, name: 20}");
        }
        return widths;
    }

    private static @Nullable String setting(YamlMapping source, String key, UnaryOperator<String> check) {
        return source.read(key, value -> setting(value, check)).orElse(null);
    }

    private static String setting(YamlValue value, UnaryOperator<String> check) {
        try {
            return check.apply(value.text());
        } catch (IllegalArgumentException e) {
            throw value.mistake(value.path() + ": " + e.getMessage());
        }
    }
}
