package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a file of tests. */
@Internal
public final class TestParser {
    private static final List<String> KEYS = List.of(
            "table",
            "description",
            "given",
            "types",
            "files",
            "expect",
            "rejects",
            "fails",
            "tolerance",
            "now",
            "vars");

    private TestParser() {}

    /**
     * @param file its path in the pipeline's folder
     * @throws LakesmithException for all mistakes, each with its line and the nearest valid name
     */
    public static List<TestDefinition> parse(String file, String text) {
        return Mistakes.refusing(mistakes -> {
            Map<String, YamlValue> tests = new YamlDocument(file, text, new Reading(mistakes))
                    .content()
                    .map(YamlValue::entries)
                    .orElse(Map.of());
            YamlValue table = tests.get("table");
            if (table != null && table.isScalar()) {
                throw table.mistake(
                        "a test needs a name. Write one on a line of its own, and indent its keys under it.");
            }
            return tests.entrySet().stream()
                    .flatMap(test -> test.getValue().attempt(value -> test(test.getKey(), value)).optional().stream())
                    .toList();
        });
    }

    private static TestDefinition test(String name, YamlValue value) {
        YamlMapping test = value.mapping(KEYS);
        TestDefinition definition = new TestDefinition(
                name,
                value.location(),
                new TestValue(test.require("table")),
                entries(test, "given"),
                entries(test, "types"),
                entries(test, "files"),
                rows(test, "expect"),
                rows(test, "rejects"),
                test.text("fails"),
                test.read("tolerance", tolerance -> BigDecimal.valueOf(tolerance.nonNegativeNumber()))
                        .orElse(null),
                test.get("now").map(TestValue::new).orElse(null),
                entries(test, "vars"));
        boolean compares = definition.expect() != null || definition.rejects() != null;
        if (!compares && definition.fails() == null) {
            throw value.mistake(
                    name + " asserts nothing. Add expect, rejects or fails. For no rows, write expect: [].");
        }
        if (compares && definition.fails() != null) {
            throw test.require("fails")
                    .mistake("a table that fails has no rows to compare. Remove fails, or expect and rejects.");
        }
        return definition;
    }

    private static Map<String, TestValue> entries(YamlMapping test, String key) {
        return test.read(key, value -> new TestValue(value).entries()).orElse(Map.of());
    }

    /** A key with no value is a mistake here, as it would quietly assert nothing. */
    private static @Nullable List<TestValue> rows(YamlMapping test, String key) {
        YamlValue value = test.entries().get(key);
        return value == null ? null : new TestValue(value).rows();
    }
}
