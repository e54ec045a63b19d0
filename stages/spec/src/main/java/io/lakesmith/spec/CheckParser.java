package io.lakesmith.spec;

import java.util.List;

/**
 * Reads the entries under a table's {@code checks}.
 *
 * @param ofCondition what a failed condition does unless it says otherwise
 */
record CheckParser(Variables variables, ColumnReference columns, Check.OnFail ofCondition) {
    private static final List<String> KINDS = List.of("sql", "unique", "references");

    /** A check with a mistake is left out. */
    List<Check> parse(YamlMapping table) {
        return table.entriesOf("checks").entrySet().stream()
                .flatMap(entry -> entry.getValue().attempt(value -> parse(entry.getKey(), value)).optional().stream())
                .toList();
    }

    private Check parse(String name, YamlValue value) {
        if (value.isScalar()) {
            return new Check(name, condition(value), ofCondition, value.location());
        }
        YamlMapping keys = value.mapping(Keys.CHECK);
        Part<Check.Rule> read = keys.mistakes().attempt(() -> rule(keys));
        keys.read("on_fail", word -> word.oneOf(Check.OnFail.class));
        Check.Rule rule = read.get();
        Check.OnFail onFail = keys.get("on_fail")
                .map(word -> onFail(word, rule))
                .orElse(rule instanceof Check.Condition ? ofCondition : Check.OnFail.FAIL);
        keys.refuseStrays();
        Check check = new Check(name, rule, onFail, value.location());
        if (rule instanceof Check.References references) {
            value.reading()
                    .references()
                    .add(new ReferencedTables.Reference(check, references, ofCondition == Check.OnFail.REJECT));
        }
        return check;
    }

    private Check.Rule rule(YamlMapping check) {
        List<String> kinds =
                KINDS.stream().filter(kind -> check.get(kind).isPresent()).toList();
        YamlValue self = check.self();
        if (kinds.isEmpty()) {
            throw check.lacking(self, self.path() + " checks nothing. Give it one of sql, unique and references.");
        }
        if (kinds.size() > 1) {
            throw self.mistake(self.path() + " has " + String.join(" and ", kinds) + ". Make a check of each.");
        }
        if (kinds.contains("references")) {
            Part<List<String>> own = columns.readRequired(check, "columns");
            Part<String> table = check.readRequired("references", YamlValue::nonBlankText);
            Part<List<String>> to = check.mistakes()
                    .attempt(() ->
                            check.get("to").isEmpty() ? List.of() : ColumnReference.ANY.requiredList(check, "to"));
            return new Check.References(own.get(), table.get().replace("`", ""), to.get());
        }
        for (String key : List.of("columns", "to")) {
            check.get(key).ifPresent(stray -> {
                throw stray.mistake(key + " goes with references, and not with " + kinds.get(0) + ". Remove it.");
            });
        }
        return kinds.contains("sql")
                ? condition(check.require("sql"))
                : new Check.Unique(columns.requiredList(check, "unique"));
    }

    private Check.Rule condition(YamlValue value) {
        return new Check.Condition(variables.expression(value));
    }

    private Check.OnFail onFail(YamlValue word, Check.Rule rule) {
        Check.OnFail onFail = word.oneOf(Check.OnFail.class);
        if (onFail == Check.OnFail.REJECT && ofCondition != Check.OnFail.REJECT) {
            throw word.mistake("a gold table has no quarantine, so its checks cannot reject. Use warn or fail, or"
                    + " leave the rows out in its query.");
        }
        if (onFail == Check.OnFail.REJECT && !(rule instanceof Check.Condition)) {
            throw word.mistake("unique and references cannot reject, as other rows decide them. Use warn or fail."
                    + (rule instanceof Check.Unique
                            ? " To keep one row for each value, make it the table's key."
                            : ""));
        }
        return onFail;
    }
}
