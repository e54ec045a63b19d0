package io.lakesmith.spec;

import java.util.ArrayList;
import java.util.List;

/** Resolves a column that a key such as {@code order_by} names. */
@FunctionalInterface
interface ColumnReference {
    /** For gold tables, whose columns are known only once the SQL is analysed. */
    ColumnReference ANY = YamlValue::nonBlankText;

    /** The column's name as it is declared. */
    String resolve(YamlValue reference);

    static ColumnReference among(List<String> names) {
        return reference -> names.stream()
                .filter(reference.text()::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> reference.unknown("column", reference.text(), names));
    }

    default List<String> list(YamlMapping mapping, String key) {
        return mapping.get(key).map(value -> distinct(value.items())).orElse(List.of());
    }

    /** {@link #list} as an attempt of its own. */
    default Part<List<String>> read(YamlMapping mapping, String key) {
        return mapping.mistakes().attempt(() -> list(mapping, key));
    }

    /** {@link #requiredList} as an attempt of its own. */
    default Part<List<String>> readRequired(YamlMapping mapping, String key) {
        return mapping.mistakes().attempt(() -> requiredList(mapping, key));
    }

    default List<String> requiredList(YamlMapping mapping, String key) {
        return distinct(mapping.require(key).someItems());
    }

    private List<String> distinct(List<YamlValue> references) {
        List<String> names = new ArrayList<>();
        Mistakes.inEach(references, reference -> {
            String name = resolve(reference);
            if (names.stream().anyMatch(name::equalsIgnoreCase)) {
                throw reference.mistake(reference.path() + " lists " + name + " twice. Remove one.");
            }
            names.add(name);
        });
        return List.copyOf(names);
    }
}
