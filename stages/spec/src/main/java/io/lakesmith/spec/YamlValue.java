package io.lakesmith.spec;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.base.Words;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A value in pipeline.yaml. Scalars are taken as written, so {@code no} and {@code 007} stay text where text is meant.
 *
 * @param path the keys that lead here, joined by dots
 * @param key the node whose line stands for the whole entry
 */
record YamlValue(YamlDocument document, String path, Node key, Node node) {
    Location location() {
        return document.locationOf(key.getStartMark());
    }

    LakesmithException mistake(String problem) {
        return location().mistake(problem);
    }

    LakesmithException mustBe(String expected) {
        String found = node instanceof ScalarNode scalar ? ", not \"" + scalar.getValue() + "\"" : "";
        return mistake((path.isEmpty() ? "the file" : path) + " must be " + expected + found + ".");
    }

    LakesmithException unknown(String kind, String name, Collection<String> valid) {
        String place = path.isEmpty() ? "" : " in " + path;
        return mistake("unknown " + kind + " \"" + name + "\"" + place + ". " + Nearest.hint(name, valid));
    }

    Reading reading() {
        return document.reading();
    }

    /** Reads it, and notes a mistake where the parser throws one. */
    <T> Part<T> attempt(Function<YamlValue, T> parser) {
        return reading().mistakes().attempt(() -> parser.apply(this));
    }

    /** Whether its key is given twice, so that nobody knows which value is meant. */
    boolean isRepeated() {
        return document.repeated().contains(key);
    }

    /** Ends the attempt for a key that is given twice and has its value at the other place. */
    YamlValue unlessRepeatedEmpty() {
        if (isRepeated() && isAbsent()) {
            throw reading().mistakes().known();
        }
        return this;
    }

    boolean isAbsent() {
        return isScalar() && node.getTag().equals(Tag.NULL);
    }

    boolean isScalar() {
        return node instanceof ScalarNode;
    }

    boolean isMapping() {
        return node instanceof MappingNode;
    }

    boolean isUnquoted() {
        return node instanceof ScalarNode scalar && scalar.isPlain();
    }

    String text() {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw mustBe("a single value. If it is text that starts with { or [, put it in quotes");
    }

    String nonBlankText() {
        if (text().isBlank()) {
            throw mistake(path + " is empty. Give it a value.");
        }
        return text();
    }

    Sql sql() {
        boolean block = node instanceof ScalarNode scalar
                && (scalar.getScalarStyle() == ScalarStyle.LITERAL || scalar.getScalarStyle() == ScalarStyle.FOLDED);
        Location start = document.locationOf(node.getStartMark());
        return new Sql(nonBlankText().stripTrailing(), start.down(block ? 1 : 0));
    }

    boolean flag() {
        return switch (text().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw mustBe("true or false");
        };
    }

    int wholeNumber(int least, int most) {
        long number = text().matches("[0-9]{1,18}") ? Long.parseLong(text()) : -1;
        if (number < least || number > most) {
            throw mustBe("a whole number from " + least + " to " + Words.number(most));
        }
        return (int) number;
    }

    /** A share written as 0.25 or as 25%. */
    double share() {
        String expected = "a share from 0 to 1, or a percentage such as 5%";
        boolean percent = text().endsWith("%");
        BigDecimal number = number(text().substring(0, text().length() - (percent ? 1 : 0)), expected);
        double share = number.scaleByPowerOfTen(percent ? -2 : 0).doubleValue();
        if (share > 1) {
            throw mustBe(expected);
        }
        return share;
    }

    double nonNegativeNumber() {
        return number(text(), "a number, 0 or more").doubleValue();
    }

    private BigDecimal number(String written, String expected) {
        if (!written.strip().matches("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,2})?")) {
            throw mustBe(expected);
        }
        return new BigDecimal(written.strip());
    }

    /** The one of the given words that this is, in any case. */
    String oneOf(List<String> words) {
        return words.stream()
                .filter(text()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> unknown("value", text(), words));
    }

    <E extends Enum<E>> E oneOf(Class<E> type) {
        List<String> words = Stream.of(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return Enum.valueOf(type, oneOf(words).toUpperCase(Locale.ROOT));
    }

    /** The items of a list. A single value counts as a list of one. */
    List<YamlValue> items() {
        return node instanceof SequenceNode list
                ? list.getValue().stream()
                        .map(item -> new YamlValue(document, path, item, item))
                        .toList()
                : List.of(this);
    }

    /** Parses every item, and then throws the mistakes of all. */
    static <T> List<T> each(List<YamlValue> items, Function<YamlValue, T> parser) {
        List<Part<T>> parts = items.stream().map(item -> item.attempt(parser)).toList();
        return parts.stream().map(Part::get).toList();
    }

    List<YamlValue> someItems() {
        if (items().isEmpty()) {
            throw mistake(path + " is an empty list. Give it at least one item.");
        }
        return items();
    }

    List<String> texts() {
        return items().stream().map(YamlValue::text).toList();
    }

    /** A mapping whose keys the user chooses. */
    Map<String, YamlValue> entries() {
        return YamlMapping.entriesOf(this, reading().mistakes()::note);
    }

    /** A mapping that may hold only the given keys. Any other is noted as a mistake. */
    YamlMapping mapping(List<String> keys) {
        return YamlMapping.of(this, keys);
    }
}
