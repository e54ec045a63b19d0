package io.lakesmith.spec;

import io.lakesmith.formats.values.ValueRule.DateOrder;
import io.lakesmith.formats.values.ValueRule.TextCase;
import io.lakesmith.formats.values.ValueRule;
import io.lakesmith.formats.values.ValueType.Kind;
import io.lakesmith.formats.values.ValueType;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one column of a silver table. The table's {@code nulls}, {@code decimal} and {@code order} are its defaults. */
record ColumnParser(YamlMapping table, Source source, Variables variables) {
    private static final List<String> TYPES =
            List.of("string", "int", "long", "double", "decimal(p,s)", "boolean", "date", "timestamp");
    private static final Map<String, String> TYPES_ELSEWHERE = Map.of(
            "text", "string", "varchar", "string", "str", "string", "integer", "int", "bigint", "long",
            "float", "double", "number", "double", "bool", "boolean", "datetime", "timestamp");
    private static final Pattern DECIMAL = Pattern.compile("decimal *\\( *([0-9]{1,4}) *(?:, *([0-9]{1,4}) *)?\\)");
    private static final int MAX_PRECISION = 38;
    private static final List<String> DERIVED_KEYS = List.of("sql", "type", "required");
    private static final List<Kind> TEMPORAL = List.of(Kind.DATE, Kind.TIMESTAMP);
    private static final List<Kind> NUMERIC = List.of(Kind.INT, Kind.LONG, Kind.DOUBLE, Kind.DECIMAL);

    ColumnParser {
        table.get("order").ifPresent(order -> order.oneOf(DateOrder.class));
        table.get("decimal").ifPresent(ColumnParser::decimalMark);
    }

    SilverColumn parse(String name, YamlValue value) {
        YamlMapping column = value.isScalar() ? new YamlMapping(value, Map.of("type", value)) : value.mapping(Keys.COLUMN);
        if (column.get("sql").isPresent()) {
            return derived(name, column);
        }
        List<String> from = Stream.concat(
                        column.get("from").map(YamlValue::items).orElse(List.of()).stream().map(this::header),
                        Stream.of(name))
                .distinct()
                .toList();
        return new SilverColumn.Input(name, from, rule(column), column.flag("required"), value.location());
    }

    private String header(YamlValue value) {
        return value.text().equals(Source.DATE_COLUMN) ? SilverParser.pathDate(source, value) : value.nonBlankText();
    }

    private SilverColumn derived(String name, YamlMapping column) {
        column.entries().forEach((key, value) -> {
            if (!DERIVED_KEYS.contains(key)) {
                throw value.mistake(key + " applies to a column that is read from files, but " + name
                        + " is computed by sql. Remove one of the two.");
            }
        });
        return new SilverColumn.Derived(
                name,
                variables.check(column.require("sql").sql()),
                column.get("type").map(ColumnParser::type).orElse(null),
                column.flag("required"),
                column.self().location());
    }

    private ValueRule rule(YamlMapping column) {
        ValueType type = column.get("type").map(ColumnParser::type).orElse(ValueType.of(Kind.STRING));
        return new ValueRule(
                type,
                setting(column, "order", type, TEMPORAL).map(order -> order.oneOf(DateOrder.class)).orElse(null),
                setting(column, "formats", type, TEMPORAL)
                        .map(formats -> formats.items().stream().map(ColumnParser::datePattern).toList())
                        .orElse(List.of()),
                setting(column, "decimal", type, NUMERIC).map(ColumnParser::decimalMark).orElse(null),
                setting(column, "round", type, Stream.concat(NUMERIC.stream(), TEMPORAL.stream()).toList()).map(YamlValue::flag).orElse(false),
                setting(column, "nulls", type, List.of(Kind.values())).map(YamlValue::texts).orElse(null),
                setting(column, "case", type, List.of(Kind.STRING))
                        .map(textCase -> textCase.oneOf(TextCase.class))
                        .orElse(null));
    }

    private Optional<YamlValue> setting(YamlMapping column, String key, ValueType type, List<Kind> appliesTo) {
        if (appliesTo.contains(type.kind())) {
            return column.get(key).or(() -> table.get(key));
        }
        if (column.get(key).isPresent()) {
            throw column.require(key)
                    .mistake(key + " does not apply to " + column.self().path() + ", whose type is " + type
                            + ". Remove it, or change the type.");
        }
        return Optional.empty();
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
                    : value.mistake("unknown type \"" + value.text() + "\" in " + value.path() + ". Did you mean " + meant + "?");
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

    private static String datePattern(YamlValue value) {
        try {
            DateTimeFormatter unused = DateTimeFormatter.ofPattern(value.nonBlankText(), Locale.ROOT);
            if (value.text().contains("%")) {
                throw value.mustBe("a pattern in letters such as dd/MM/yyyy HH:mm");
            }
            return value.text();
        } catch (IllegalArgumentException e) {
            throw value.mistake("\"" + value.text() + "\" in " + value.path() + " is no date pattern: " + e.getMessage()
                    + ". Write one such as dd/MM/yyyy HH:mm, with fixed words in single quotes.");
        }
    }
}
