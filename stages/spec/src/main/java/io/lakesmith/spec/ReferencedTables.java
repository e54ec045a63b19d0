package io.lakesmith.spec;

import io.lakesmith.base.Nearest;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Refuses a references check that names no table that it can wait for, or cannot be matched with its key. */
final class ReferencedTables {
    private ReferencedTables() {}

    record Reference(Check check, Check.References rule, boolean inSilver) {}

    /** Returns the checks that have a mistake, or refer to a table that has one. */
    static List<Check> check(Pipeline pipeline, Reading reading) {
        Map<String, List<String>> keys = pipeline.keys();
        return reading.references().stream()
                .filter(reference -> !reading.mistakes().check(() -> check(pipeline, keys, reference, reading)))
                .map(Reference::check)
                .toList();
    }

    private static void check(Pipeline pipeline, Map<String, List<String>> keys, Reference reference, Reading reading) {
        Check check = reference.check();
        Check.References rule = reference.rule();
        Location place = check.location();
        Optional<QualifiedName> full = QualifiedName.parse(rule.table());
        List<String> to = rule.to();
        if (full.isEmpty() || full.get().pipeline().equalsIgnoreCase(pipeline.name())) {
            String name = full.map(parts -> parts.layer() + "." + parts.table()).orElse(rule.table());
            List<String> key = keys.get(name);
            if (key == null) {
                reading.excuse(name);
                throw place.mistake("references names " + rule.table() + ", which is no silver or gold table. "
                        + Nearest.hint(keys.containsKey("silver." + name) ? "silver." + name : name, keys.keySet()));
            }
            if (reference.inSilver() && name.startsWith("gold.") && check.onFail() == Check.OnFail.FAIL) {
                throw place.mistake(name + " is built after silver, so it cannot hold back a silver table. Refer to a"
                        + " silver table, or give the check on_fail: warn.");
            }
            if (to.isEmpty() && key.isEmpty()) {
                if (reading.doubts().isFlawed(name)) {
                    throw reading.mistakes().known();
                }
                throw place.mistake(name + " has no key to refer to. Name its columns, as in to: ["
                        + String.join(", ", rule.columns()) + "].");
            }
            to = to.isEmpty() ? key : to;
        }
        if (!to.isEmpty() && to.size() != rule.columns().size()) {
            throw place.mistake("references compares " + String.join(", ", rule.columns()) + " with "
                    + String.join(", ", to) + " of " + rule.table() + ". List as many under columns as under to.");
        }
    }
}
