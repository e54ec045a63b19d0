package io.lakesmith.cli.init;

import io.lakesmith.base.Words;
import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.values.ValueRule.DateOrder;
import io.lakesmith.formats.values.ValueType;
import io.lakesmith.formats.values.ValueType.Kind;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives each column the type that all of its values fit. Where that would take a guess, it stays text. */
final class TypeChoice {
    private static final int LONGEST_NAME = 60;

    /** The date orders that the group's columns prove. */
    private final Set<DateOrder> provedOrders;

    private final Set<String> names = new HashSet<>();

    private TypeChoice(FileGroup group) {
        provedOrders = group.columns().stream()
                .flatMap(column -> provedOrder(column.facts()).stream())
                .collect(Collectors.toSet());
    }

    static List<ColumnDraft> of(FileGroup group) {
        TypeChoice choice = new TypeChoice(group);
        return group.columns().stream()
                .map(column -> choice.choose(choice.named(column.headers()), column.facts()))
                .toList();
    }

    private ColumnDraft named(List<String> headers) {
        String full = ColumnNames.columnName(headers.get(0));
        String cut = full.codePoints()
                .limit(LONGEST_NAME)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        String name = SourceNames.claim(cut, names);
        List<String> from = headers.stream()
                .filter(header -> !ColumnNames.matchKey(header).equals(ColumnNames.matchKey(name)))
                .toList();
        return new ColumnDraft(name, from, ValueType.of(Kind.STRING), null, "", false);
    }

    private ColumnDraft choose(ColumnDraft column, ColumnFacts facts) {
        if (facts.values == 0) {
            return column.text("empty in every record");
        }
        if (NameHint.LABEL.isIn(column.name()) && !NameHint.DATE.isIn(column.name())) {
            return column.text(facts.numbers.fit.fitsSome() ? "a label, not a quantity" : "");
        }
        if (facts.plainDates.holds() || facts.monthFirst.holds() || facts.dayFirst.holds()) {
            return date(column, facts);
        }
        if (facts.numbers.fit.holds()) {
            return number(column, facts);
        }
        boolean spelledOut = facts.someValues.stream().anyMatch(value -> value.matches("(?i)true|false"));
        if (facts.booleans.holds() && (spelledOut || (facts.trueSeen && facts.falseSeen))) {
            return column.typed(ValueType.of(Kind.BOOLEAN), null, "");
        }
        return nearMiss(column, facts);
    }

    private ColumnDraft date(ColumnDraft column, ColumnFacts facts) {
        ValueType type = dateType(facts);
        Optional<DateOrder> proved = provedOrder(facts);
        if (facts.plainDates.holds() || proved.isPresent()) {
            return column.typed(type, proved.orElse(null), "");
        }
        return provedOrders.size() == 1
                ? column.typed(
                        type, provedOrders.iterator().next(), "fits either order; this is that of the other dates")
                : column.undecidedText("its dates may be month-first or day-first. Write {type: " + type
                        + ", order: mdy} or {type: " + type + ", order: dmy}");
    }

    private static ColumnDraft number(ColumnDraft column, ColumnFacts facts) {
        NumberFacts numbers = facts.numbers;
        if (numbers.reasonForText().isPresent()) {
            return column.text(numbers.reasonForText().get());
        }
        if (numbers.currencies().size() > 1) {
            return column.undecidedText("it mixes the currencies " + Words.some(numbers.currencies())
                    + ", which a number would lose. Split it with sql");
        }
        return facts.markInDoubt
                ? column.undecidedText("a number such as 1.234 or 1,234 may have decimals or thousands. "
                        + "Write {type: double, decimal: \".\"} or {type: double, decimal: \",\"}")
                : column.typed(numbers.type(NameHint.MONEY.isIn(column.name())), null, "");
    }

    private static ColumnDraft nearMiss(ColumnDraft column, ColumnFacts facts) {
        Fit dates = Stream.of(facts.plainDates, facts.monthFirst, facts.dayFirst)
                .filter(Fit::nearlyHolds)
                .min(Comparator.comparingLong(Fit::misfits))
                .orElse(null);
        if (dates != null) {
            String order = dates == facts.plainDates ? "" : " and its order";
            return column.undecidedText(allBut(dates, "a date", dateType(facts) + order));
        }
        if (facts.numbers.fit.nearlyHolds() && facts.numbers.reasonForText().isEmpty()) {
            ValueType type = facts.numbers.type(NameHint.MONEY.isIn(column.name()));
            return column.undecidedText(allBut(facts.numbers.fit, "a number", type.toString()));
        }
        if (facts.monthFirst.fitsSome() && facts.dayFirst.fitsSome() && NameHint.DATE.isIn(column.name())) {
            return column.undecidedText(
                    "no one date order fits: not month-first " + facts.monthFirst.firstMisfit() + ", not day-first "
                            + facts.dayFirst.firstMisfit() + ". Mend the files, or give them separate sources");
        }
        return column;
    }

    private static String allBut(Fit fit, String kind, String type) {
        return "every value is " + kind + " but " + Words.number(fit.misfits()) + ", such as " + fit.firstMisfit()
                + ". To reject such records, write " + type;
    }

    private static ValueType dateType(ColumnFacts facts) {
        return ValueType.of(facts.hasClock ? Kind.TIMESTAMP : Kind.DATE);
    }

    private static Optional<DateOrder> provedOrder(ColumnFacts facts) {
        return facts.monthFirst.holds() == facts.dayFirst.holds()
                ? Optional.empty()
                : Optional.of(facts.monthFirst.holds() ? DateOrder.MDY : DateOrder.DMY);
    }
}
