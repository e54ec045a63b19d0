package io.lakesmith.cli.init;

import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.values.CellParser;
import io.lakesmith.formats.values.CellParser.Outcome;
import io.lakesmith.formats.values.DecimalMark;
import io.lakesmith.formats.values.Evidence;
import io.lakesmith.formats.values.ValueRule;
import io.lakesmith.formats.values.ValueRule.DateOrder;
import io.lakesmith.formats.values.ValueType;
import io.lakesmith.formats.values.ValueType.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tries the cells of one column of one file against every type, with the parsers that silver uses. */
final class ColumnSurvey {
    private static final int LONGEST_CATEGORY = 200;

    private final ColumnFacts facts = new ColumnFacts();
    private final NumberFacts withPoint = new NumberFacts();
    private final NumberFacts withComma = new NumberFacts();
    private final Evidence evidence = new Evidence();
    private final CellParser pointNumbers = parser(Kind.DOUBLE, null, DecimalMark.POINT, evidence);
    private final CellParser commaNumbers = parser(Kind.DOUBLE, null, DecimalMark.COMMA, new Evidence());
    private final CellParser booleans = parser(Kind.BOOLEAN, null, DecimalMark.POINT, new Evidence());
    private final boolean namedLikeDate;
    private final List<Fit> dateFits = List.of(facts.plainDates, facts.monthFirst, facts.dayFirst);

    /** Made on first need, because each has a large cache and a file may have thousands of columns. */
    private final List<CellParser> dateParsers = new ArrayList<>();

    ColumnSurvey(String header) {
        namedLikeDate = NameHint.DATE.isIn(ColumnNames.columnName(header));
    }

    void count(Cell cell) {
        facts.values++;
        if (facts.someValues.size() <= ColumnFacts.MAX_CATEGORIES && cell.length() <= LONGEST_CATEGORY) {
            facts.someValues.add(cell.text());
        }
        if (withPoint.fit.isOpen()) {
            withPoint.count(pointNumbers, cell);
            withComma.count(commaNumbers, cell);
        }
        if (facts.booleans.isOpen() || dateFits.stream().anyMatch(Fit::isOpen)) {
            Outcome truth = cell.parseWith(booleans);
            if (truth != Outcome.NULL) {
                countBoolean(truth, cell);
                countDate(cell);
            }
        }
    }

    /** What the column's numbers prove about the file's decimal mark. Text that only looks like numbers proves nothing. */
    Evidence evidence(String header) {
        boolean numeric = withPoint.fit.holds()
                && withPoint.reasonForText().isEmpty()
                && !NameHint.LABEL.isIn(ColumnNames.columnName(header));
        return numeric ? evidence : new Evidence();
    }

    ColumnFacts finish(DecimalMark mark) {
        facts.numbers.add(mark == DecimalMark.COMMA ? withComma : withPoint);
        facts.markInDoubt =
                evidence.dependedOnMark() && (mark == DecimalMark.UNKNOWN || mark == DecimalMark.TYPED_UNKNOWN);
        return facts;
    }

    private void countBoolean(Outcome truth, Cell cell) {
        facts.booleans.count(truth, cell);
        facts.trueSeen |= truth == Outcome.VALUE && booleans.longValue() == 1;
        facts.falseSeen |= truth == Outcome.VALUE && booleans.longValue() == 0;
    }

    private void countDate(Cell cell) {
        boolean possible = mayBeDate(cell);
        if (possible && dateParsers.isEmpty()) {
            for (DateOrder order : Arrays.asList(null, DateOrder.MDY, DateOrder.DMY)) {
                dateParsers.add(parser(Kind.TIMESTAMP, order, DecimalMark.POINT, new Evidence()));
            }
        }
        for (int i = 0; i < dateFits.size(); i++) {
            Fit fit = dateFits.get(i);
            if (fit.isOpen()) {
                Outcome outcome = possible ? cell.parseWith(dateParsers.get(i)) : Outcome.REJECT;
                fit.count(outcome, cell);
                facts.hasClock = facts.hasClock
                        || (outcome == Outcome.VALUE
                                && (cell.contains(':')
                                        || dateParsers.get(i).longValue() % TimeUnit.DAYS.toMicros(1) != 0));
            }
        }
    }

    /** Eight digits may be a date, but are far more often a number unless the header says otherwise. */
    private boolean mayBeDate(Cell cell) {
        int digits = 0;
        for (int i = 0; i < cell.length(); i++) {
            digits += cell.isDigit(i) ? 1 : 0;
        }
        return digits >= 3 && (cell.length() - digits >= 2 || namedLikeDate);
    }

    private static CellParser parser(Kind kind, @Nullable DateOrder order, DecimalMark mark, Evidence evidence) {
        ValueRule rule = new ValueRule(ValueType.of(kind), order, List.of(), null, kind == Kind.DOUBLE, null, null);
        return new CellParser("", rule, mark, evidence);
    }
}
