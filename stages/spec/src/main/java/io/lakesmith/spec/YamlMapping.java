package io.lakesmith.spec;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * A mapping in pipeline.yaml with a fixed set of keys. A key with no value counts as not given. {@link #get} and
 * {@link #require} leave mistakes to their caller. The other readers note them, and give what an absent key gives.
 *
 * @param unsettled the keys that are given twice, or that an unknown key is a misspelling of
 * @param unknown the entries whose keys were noted as mistakes
 */
record YamlMapping(
        YamlValue self, Map<String, YamlValue> entries, Set<String> unsettled, Map<String, YamlValue> unknown) {
    YamlMapping(YamlValue self, Map<String, YamlValue> entries) {
        this(self, entries, Set.of(), Map.of());
    }

    static YamlMapping of(YamlValue value, List<String> keys) {
        Map<String, YamlValue> written = value.entries();
        YamlMapping mapping = new YamlMapping(value, new LinkedHashMap<>(), new HashSet<>(), new LinkedHashMap<>());
        written.forEach((key, entry) -> {
            if (keys.contains(key)) {
                mapping.entries.put(key, entry);
                if (entry.isRepeated()) {
                    mapping.unsettled.add(key);
                }
                return;
            }
            mapping.mistakes()
                    .note(new YamlValue(value.document(), value.path(), entry.key(), entry.node())
                            .unknown("key", key, keys));
            mapping.unknown.put(key, entry);
            Nearest.among(key, keys)
                    .filter(meant -> !written.containsKey(meant))
                    .ifPresent(mapping.unsettled::add);
            // It may be a table or a variable with the wrong indentation.
            value.reading().doubts().allow("*." + key);
        });
        return mapping;
    }

    Mistakes mistakes() {
        return self.reading().mistakes();
    }

    Optional<YamlValue> get(String key) {
        if (unsettled.contains(key)) {
            throw mistakes().known();
        }
        return Optional.ofNullable(entries.get(key)).filter(value -> !value.isAbsent());
    }

    YamlValue require(String key) {
        String owner = self.path().isEmpty() ? "the pipeline" : self.path();
        return get(key).orElseThrow(() -> lacking(self, owner + " has no " + key + ". Add the key " + key + "."));
    }

    /** The unknown entries that are no plain misspelling, and so may be meant as any key that is absent. */
    List<YamlValue> strays() {
        return unknown.entrySet().stream()
                .filter(entry -> Nearest.among(entry.getKey(), unsettled).isEmpty())
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Ends the attempt if an unknown key leaves open what the mapping means. */
    void refuseStrays() {
        if (!strays().isEmpty()) {
            throw mistakes().known();
        }
    }

    /** The mistake that a key is absent, unless an unknown key may be meant as that one. */
    LakesmithException lacking(YamlValue place, String problem) {
        return strays().isEmpty() ? place.mistake(problem) : mistakes().known();
    }

    <T> Optional<T> read(String key, Function<YamlValue, T> parser) {
        return mistakes().attempt(() -> get(key).map(parser)).orElse(Optional.empty());
    }

    <T> Part<T> readRequired(String key, Function<YamlValue, T> parser) {
        return mistakes().attempt(() -> parser.apply(require(key)));
    }

    @Nullable
    String text(String key) {
        return read(key, YamlValue::nonBlankText).orElse(null);
    }

    boolean flag(String key) {
        return read(key, YamlValue::flag).orElse(false);
    }

    /** For a key that takes one of two words, of which the first is the default. */
    boolean choosesSecond(String key, String first, String second) {
        return read(key, value -> value.oneOf(List.of(first, second)).equals(second))
                .orElse(false);
    }

    Map<String, YamlValue> entriesOf(String key) {
        return read(key, YamlValue::entries).orElse(Map.of());
    }

    /** @param repeats is told of each key that is given again; the first of its values stays */
    static Map<String, YamlValue> entriesOf(YamlValue value, Consumer<LakesmithException> repeats) {
        return entriesOf(value, repeats, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private static Map<String, YamlValue> entriesOf(
            YamlValue value, Consumer<LakesmithException> repeats, Set<Node> merged) {
        if (value.isAbsent() || !merged.add(value.node())) {
            return Map.of();
        }
        if (!(value.node() instanceof MappingNode mapping)) {
            throw value.mustBe("a mapping, written as lines of key: value");
        }
        Map<String, YamlValue> own = new LinkedHashMap<>();
        Map<String, YamlValue> all = new LinkedHashMap<>();
        for (NodeTuple tuple : rejoined(value.document(), mapping)) {
            Node key = tuple.getKeyNode();
            if (key.getTag().equals(Tag.MERGE)) {
                new YamlValue(value.document(), value.path(), key, tuple.getValueNode())
                        .items()
                        .forEach(item -> entriesOf(item, repeats, merged).forEach(all::putIfAbsent));
                continue;
            }
            String name = new YamlValue(value.document(), value.path(), key, key).text();
            String path = value.path().isEmpty() ? name : value.path() + "." + name;
            YamlValue entry = new YamlValue(value.document(), path, key, tuple.getValueNode());
            YamlValue earlier = own.putIfAbsent(name, entry);
            if (earlier == null) {
                all.put(name, entry);
            } else {
                repeats.accept(entry.mistake(path + " is given twice, here and on line "
                        + earlier.location().line() + ". Remove one of them."));
                value.document().repeated().add(earlier.key());
            }
        }
        return all;
    }

    /** YAML cuts {@code {type: decimal(12,2)}} at the comma. Nobody means that, so the pieces are joined again. */
    private static List<NodeTuple> rejoined(YamlDocument document, MappingNode mapping) {
        if (mapping.getFlowStyle() != FlowStyle.FLOW) {
            return mapping.getValue();
        }
        List<NodeTuple> joined = new ArrayList<>();
        for (NodeTuple tuple : mapping.getValue()) {
            NodeTuple last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
            if (last != null && isUnclosed(last.getValueNode()) && isEmpty(tuple.getValueNode())) {
                Node start = last.getValueNode();
                Node end = tuple.getKeyNode();
                Node whole = new ScalarNode(
                        Tag.STR,
                        document.between(start, end),
                        start.getStartMark(),
                        end.getEndMark(),
                        ScalarStyle.PLAIN);
                joined.set(joined.size() - 1, new NodeTuple(last.getKeyNode(), whole));
            } else {
                joined.add(tuple);
            }
        }
        return joined;
    }

    private static boolean isUnclosed(Node node) {
        return node instanceof ScalarNode scalar
                && scalar.isPlain()
                && scalar.getValue().replace("(", "").length()
                        < scalar.getValue().replace(")", "").length();
    }

    private static boolean isEmpty(Node node) {
        return node instanceof ScalarNode scalar
                && scalar.isPlain()
                && scalar.getValue().isEmpty();
    }
}
