package io.lakesmith.spec;

import io.lakesmith.formats.values.CellParser;
import io.lakesmith.formats.values.ValueRule;
import io.lakesmith.formats.values.ValueRule.DateOrder;
import io.lakesmith.formats.values.ValueRule.RepeatedTime;
import io.lakesmith.formats.values.ValueRule.TextCase;
import io.lakesmith.formats.values.ValueType;
import io.lakesmith.formats.values.ValueType.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one column of a silver table. The table's {@code nulls}, {@code decimal}, {@code order} and zone are its defaults. */
record ColumnParser(YamlMapping table, Part<Parentage> parentage, Variables variables) {
    private static final List<String> TYPES =
            List.of("string", "int", "long", "double", "decimal(p,s)", "boolean", "date", "timestamp");
    private static final Map<String, String> TYPES_ELSEWHERE = Map.of(
            "text",
            "string",
            "varchar",
            "string",
            "str",
            "string",
            "integer",
            "int",
            "bigint",
            "long",
            "float",
            "double",
            "number",
            "double",
            "bool",
            "boolean",
            "datetime",
            "timestamp");
    private static final Pattern DECIMAL = Pattern.compile("decimal *\\( *([0-9]{1,4}) *(?:, *([0-9]{1,4}) *)?\\)");
    private static final int MAX_PRECISION = 38;
    private static final List<String> DERIVED_KEYS = List.of("sql", "type", "required", "stored", "description");
    private static final List<Kind> TEMPORAL = List.of(Kind.DATE, Kind.TIMESTAMP);
    private static final List<Kind> NUMERIC = List.of(Kind.INT, Kind.LONG, Kind.DOUBLE, Kind.DECIMAL);

    ColumnParser {
        table.read("order", order -> order.oneOf(DateOrder.class));
        table.read("decimal", ColumnParser::decimalMark);
        table.read("nulls", YamlValue::texts);
        table.read("timezone", ColumnParser::zone);
        table.read("repeated_time", choice -> choice.oneOf(RepeatedTime.class));
    }

    SilverColumn parse(String name, YamlValue value) {
        YamlMapping column = mapping(value);
        boolean required = column.flag("required");
        SilverColumn parsed =
                column.get("sql").isPresent() ? derived(name, column, required) : input(name, column, required);
        column.refuseStrays();
        return parsed;
    }

    /** Stands in for a column that failed. */
    static SilverColumn standIn(String name, Location location) {
        return new SilverColumn.Input(name, List.of(name), plain(Kind.STRING, null), false, location);
    }

    /** Whether an entry with an unknown key looks like a column with the wrong indentation. */
    static boolean looksLikeColumn(YamlValue value) {
        if (value.isScalar()) {
            return TYPES.contains(value.text()) || value.text().startsWith("decimal");
        }
        return value.attempt(entry ->
                        entry.isMapping() && Stream.of("type", "from", "sql").anyMatch(entry.entries()::containsKey))
                .orElse(false);
    }

    static YamlMapping mapping(YamlValue column) {
        return column.isScalar() ? new YamlMapping(column, Map.of("type", column)) : column.mapping(Keys.COLUMN);
    }

    static boolean isStored(YamlValue column) {
        return column.attempt(ColumnParser::mapping)
                .optional()
                .flatMap(keys -> keys.read("stored", YamlValue::flag))
                .orElse(true);
    }

    /** Those of the entries under a silver or gold table's {@code columns} that have one, by name. */
    static Map<String, String> descriptions(Map<String, YamlValue> columns, List<String> keys) {
        Map<String, String> descriptions = new LinkedHashMap<>();
        columns.forEach((name, column) -> {
            if (column.isMapping()) {
                column.attempt(value -> value.mapping(keys))
                        .optional()
                        .flatMap(entry -> entry.read("description", YamlValue::nonBlankText))
                        .ifPresent(text -> descriptions.put(name, text));
            }
        });
        return Collections.unmodifiableMap(descriptions);
    }

    private SilverColumn input(String name, YamlMapping column, boolean required) {
        List<String> from = new ArrayList<>(
                column.read("from", headers -> YamlValue.each(headers.items(), this::header)).orElse(List.of()).stream()
                        .distinct()
                        .toList());
        // After a path the column's own name always comes last, so that one that the user listed can be told from it.
        if (!from.contains(name) || from.stream().anyMatch(ColumnPath::isPath)) {
            from.add(name);
        }
        ValueRule rule = column.mistakes().attempt(() -> rule(column)).get();
        return new SilverColumn.Input(
                name, List.copyOf(from), rule, required, column.self().location());
    }

    private String header(YamlValue value) {
        return value.text().equals(Source.DATE_COLUMN) ? parentage.get().pathDate(value) : value.nonBlankText();
    }

    private SilverColumn derived(String name, YamlMapping column, boolean required) {
        column.entries().forEach((key, value) -> {
            if (!DERIVED_KEYS.contains(key)) {
                column.mistakes()
                        .note(value.mistake(key + " applies to a column that is read from files, but " + name
                                + " is computed by sql. Remove one of the two."));
            }
        });
        Part<Sql> sql = column.readRequired("sql", variables::expression);
        Part<Optional<ValueType>> type = declaredType(column);
        return new SilverColumn.Derived(
                name,
                sql.get(),
                type.get().orElse(null),
                required,
                column.self().location());
    }

    private static Part<Optional<ValueType>> declaredType(YamlMapping column) {
        return column.mistakes().attempt(() -> column.get("type").map(ColumnParser::type));
    }

    private ValueRule rule(YamlMapping column) {
        Part<Optional<ValueType>> declared = declaredType(column);
        ValueType type = declared.orElse(Optional.empty()).orElse(ValueType.of(Kind.STRING));
        boolean timestamp = type.kind() == Kind.TIMESTAMP;
        Optional<String> zone = column.read("timezone", YamlValue::nonBlankText)
                .or(() -> timestamp ? table.read("timezone", ColumnParser::zone) : Optional.empty());
        ValueRule rule = new ValueRule(
                type,
                setting(column, "order", TEMPORAL.contains(type.kind()), order -> order.oneOf(DateOrder.class))
                        .orElse(null),
                column.read("formats", YamlValue::texts).orElse(List.of()),
                setting(column, "decimal", NUMERIC.contains(type.kind()), ColumnParser::decimalMark)
                        .orElse(null),
                column.flag("round"),
                setting(column, "nulls", true, YamlValue::texts).orElse(null),
                column.read("case", textCase -> textCase.oneOf(TextCase.class)).orElse(null),
                zone.orElse(null),
                setting(
                                column,
                                "repeated_time",
                                timestamp && zone.isPresent(),
                                choice -> choice.oneOf(RepeatedTime.class))
                        .orElse(null));
        declared.get();
        if (rule.repeatedTime() != null && zone.isEmpty()) {
            table.refuseStrays();
        }
        CellParser.problem(rule).ifPresent(problem -> {
            throw column.lacking(column.self(), column.self().path() + ": " + problem);
        });
        return rule;
    }

    private <T> Optional<T> setting(YamlMapping column, String key, boolean inherited, Function<YamlValue, T> parser) {
        return column.read(key, parser).or(() -> inherited ? table.read(key, parser) : Optional.empty());
    }

    private static String zone(YamlValue value) {
        CellParser.problem(plain(Kind.TIMESTAMP, value.nonBlankText())).ifPresent(problem -> {
            throw value.mistake(value.path() + ": " + problem);
        });
        return value.text();
    }

    private static ValueRule plain(Kind kind, @Nullable String zone) {
        return new ValueRule(ValueType.of(kind), null, List.of(), null, false, null, null, zone, null);
    }

    private static ValueType type(YamlValue value) {
        String written = value.text().strip().toLowerCase(Locale.ROOT);
        if (written.startsWith("decimal")) {
            return decimal(written, value);
        }
        if (!TYPES.contains(written)) {
            String meant = TYPES_ELSEWHERE.get(written);
            throw meant == null
                    ? value.unknown("type", value.text(), TYPES)
                    : value.mistake("unknown type \"" + value.text() + "\" in " + value.path() + ". Did you mean "
                            + meant + "?");
        }
        return ValueType.of(Kind.valueOf(written.toUpperCase(Locale.ROOT)));
    }

    private static ValueType decimal(String written, YamlValue value) {
        Matcher decimal = DECIMAL.matcher(written);
        if (decimal.matches()) {
            int precision = Integer.parseInt(decimal.group(1));
            int scale = decimal.group(2) == null ? 0 : Integer.parseInt(decimal.group(2));
            if (precision >= 1 && precision <= MAX_PRECISION && scale <= precision) {
                return new ValueType(Kind.DECIMAL, precision, scale);
            }
        }
        throw value.mustBe("decimal(p,s) with 1 to 38 digits p, of which s are decimals, as in decimal(12,2)");
    }

    private static String decimalMark(YamlValue value) {
        if (!value.text().equals(".") && !value.text().equals(",")) {
            throw value.mustBe("\".\" or \",\"");
        }
        return value.text();
    }
}
