package io.lakesmith.formats.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.formats.values.ValueRule.DateOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One column of one file, typed as the engine types it. */
public record Column(ValueRule rule) {
    public static Column of(String type) {
        String[] parts = type.split("[(,)]");
        ValueType.Kind kind = ValueType.Kind.valueOf(parts[0].toUpperCase(Locale.ROOT));
        return new Column(ValueRule.of(
                parts.length == 1
                        ? ValueType.of(kind)
                        : new ValueType(kind, Integer.parseInt(parts[1]), Integer.parseInt(parts[2]))));
    }

    Column order(DateOrder order) {
        return new Column(new ValueRule(rule.type(), order, rule.formats(), null, rule.round(), null, null));
    }

    Column formats(String... formats) {
        return new Column(new ValueRule(rule.type(), rule.order(), List.of(formats), null, false, null, null));
    }

    Column decimal(String mark) {
        return new Column(new ValueRule(rule.type(), null, List.of(), mark, false, null, null));
    }

    Column rounded() {
        return new Column(new ValueRule(rule.type(), null, List.of(), null, true, null, null));
    }

    Column nulls(String... nulls) {
        return new Column(new ValueRule(rule.type(), null, List.of(), null, false, List.of(nulls), null));
    }

    Column cased(ValueRule.TextCase textCase) {
        return new Column(new ValueRule(rule.type(), null, List.of(), null, false, null, textCase));
    }

    /** The value as text, "null", or the reason, in a comma-separated file with no other cell. */
    public String read(String cell) {
        return readAll(DecimalMark.LIKELY_POINT, cell).get(0);
    }

    List<String> readAll(DecimalMark presumed, String... cells) {
        Evidence evidence = new Evidence();
        List<String> first = readUnder(presumed, evidence, List.of(cells));
        return evidence.dependedOnMark() ? readUnder(evidence.decide(presumed), new Evidence(), List.of(cells)) : first;
    }

    List<String> readUnder(DecimalMark mark, Evidence evidence, List<String> cells) {
        CellParser parser = new CellParser("c", rule, mark, evidence);
        List<String> results = new ArrayList<>();
        for (String cell : cells) {
            // The digits around the slice show any read beyond it.
            byte[] bytes = ("9" + cell + "9").getBytes(UTF_8);
            results.add(
                    switch (parser.parse(bytes, 1, bytes.length - 2, results.size() + 1)) {
                        case VALUE -> parser.value().toString();
                        case NULL -> "null";
                        case REJECT -> parser.reason();
                    });
        }
        return results;
    }
}
