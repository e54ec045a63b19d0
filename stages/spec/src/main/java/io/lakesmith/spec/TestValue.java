package io.lakesmith.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** A value in a test, as it is written. Only the column that it is meant for says what it stands for. */
@Internal
public final class TestValue {
    private static final int MOST_LEVELS = 100;

    private final YamlValue value;
    private final int level;

    TestValue(YamlValue value) {
        this(value, 0);
    }

    private TestValue(YamlValue value, int level) {
        if (level > MOST_LEVELS) {
            throw value.mistake("an alias stands inside its own anchor. Write the value out.");
        }
        this.value = value;
        this.level = level;
    }

    public Location location() {
        return value.location();
    }

    public LakesmithException mistake(String problemAndRemedy) {
        return value.mistake(problemAndRemedy);
    }

    public LakesmithException mustBe(String expected) {
        return value.mustBe(expected);
    }

    public boolean isNull() {
        return value.isAbsent();
    }

    public boolean isList() {
        return value.node() instanceof SequenceNode;
    }

    public boolean isMapping() {
        return value.isMapping();
    }

    public boolean isUnquoted() {
        return value.isUnquoted();
    }

    public String text() {
        return value.text();
    }

    public List<TestValue> items() {
        if (!isList()) {
            throw mustBe("a list, as in [1, 2]");
        }
        return value.items().stream()
                .map(item -> new TestValue(item, level + 1))
                .toList();
    }

    public Map<String, TestValue> entries() {
        Map<String, TestValue> entries = new LinkedHashMap<>();
        // This may be long after the file's mistakes were collected.
        YamlMapping.entriesOf(value, repeated -> {
                    throw repeated;
                })
                .forEach((key, entry) -> entries.put(key, new TestValue(entry, level + 1)));
        return entries;
    }

    /** The mappings of a list. A single mapping counts as a list of one. */
    public List<TestValue> rows() {
        List<TestValue> rows = isList() ? items() : List.of(this);
        for (TestValue row : rows) {
            if (!row.isMapping()) {
                throw row.mustBe("a list of rows, as in [{id: 1}, {id: 2}], or [] for none");
            }
        }
        return rows;
    }

    /** Numbers keep their spelling. */
    public JsonNode json() {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (isList()) {
            return nodes.arrayNode()
                    .addAll(items().stream().map(TestValue::json).toList());
        }
        if (isMapping()) {
            ObjectNode object = nodes.objectNode();
            entries().forEach((key, entry) -> object.set(key, entry.json()));
            return object;
        }
        if (isNull()) {
            return nodes.nullNode();
        }
        return isUnquoted() && text().matches("true|false|-?(0|[1-9][0-9]*)(\\.[0-9]+)?([eE][-+]?[0-9]+)?")
                ? nodes.rawValueNode(new RawValue(text()))
                : nodes.textNode(text());
    }
}
