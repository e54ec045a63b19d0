package io.lakesmith.cli.init;

import io.lakesmith.formats.values.CellParser;
import io.lakesmith.formats.values.ValueType;
import io.lakesmith.formats.values.ValueType.Kind;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What a column's values look like as numbers, under one decimal mark. */
final class NumberFacts {
    private static final int MONEY_SCALE = 4;
    private static final double LONG_LIMIT = 9.2e18;

    /** Above this, a double no longer holds cents. */
    private static final double CENTS_LIMIT = 1e13;

    private static final Pattern NOT_UNIT = Pattern.compile("[0-9][eE][-+]?[0-9]|[-+()0-9.,'’−\\p{Z}]");

    final Fit fit = new Fit();
    private final Set<String> currencies = new TreeSet<>();
    private double magnitude;
    private int scale;
    private boolean leadingZeros;
    private boolean centsSeen;
    private boolean otherDecimalsSeen;

    void count(CellParser doubles, Cell cell) {
        CellParser.Outcome outcome = cell.parseWith(doubles);
        fit.count(outcome, cell);
        if (outcome != CellParser.Outcome.VALUE) {
            return;
        }
        double value = Math.abs(doubles.doubleValue());
        magnitude = Math.max(magnitude, value);
        while (scale <= MONEY_SCALE && !hasScale(value)) {
            scale++;
        }
        // "+4917012345" is a phone number, whose plus matters as a leading zero does.
        leadingZeros |= (cell.at(0) == '0' && cell.isDigit(1)) || (cell.at(0) == '+' && cell.digitsFrom(1) > 7);
        int third = cell.length() - 3;
        boolean cents = (cell.at(third) == '.' || cell.at(third) == ',') && cell.digitsFrom(third + 1) == 2;
        centsSeen |= cents;
        otherDecimalsSeen |= !cents;
        if ((!cell.isDigit(cell.at(0) == '-' ? 1 : 0) || !cell.isDigit(cell.length() - 1)) && Double.isFinite(value)) {
            countCurrency(cell);
        }
    }

    private boolean hasScale(double value) {
        double power = Math.pow(10, scale);
        return Double.isFinite(value) && (value == Math.rint(value) || Math.rint(value * power) / power == value);
    }

    private void countCurrency(Cell cell) {
        boolean dollars = cell.at(0) == '$' && cell.isDigit(1) && cell.isDigit(cell.length() - 1);
        String unit = dollars ? "$" : NOT_UNIT.matcher(cell.text()).replaceAll("");
        if (!unit.isEmpty()) {
            currencies.add(unit);
        }
    }

    void add(NumberFacts other) {
        fit.add(other.fit);
        currencies.addAll(other.currencies);
        magnitude = Math.max(magnitude, other.magnitude);
        scale = Math.max(scale, other.scale);
        leadingZeros |= other.leadingZeros;
        centsSeen |= other.centsSeen;
        otherDecimalsSeen |= other.otherDecimalsSeen;
    }

    /** Why the values are better kept as text although they are numbers. */
    Optional<String> reasonForText() {
        if (leadingZeros) {
            return Optional.of("text, to keep the leading zeros or plus signs");
        }
        return scale == 0 && magnitude >= LONG_LIMIT ? Optional.of("text, to keep every digit") : Optional.empty();
    }

    Set<String> currencies() {
        return currencies;
    }

    /** A type with room for the files still to come. Money is exact, and other fractions are doubles. */
    ValueType type(boolean namedLikeMoney) {
        boolean money = !currencies.isEmpty()
                || (centsSeen && !otherDecimalsSeen)
                || (namedLikeMoney && (scale > 0 || centsSeen));
        if (magnitude >= CENTS_LIMIT && magnitude < LONG_LIMIT && (centsSeen || money) && scale <= MONEY_SCALE) {
            return new ValueType(Kind.DECIMAL, 28, MONEY_SCALE);
        }
        if (money && scale <= MONEY_SCALE && magnitude < CENTS_LIMIT) {
            return new ValueType(Kind.DECIMAL, 18, scale <= 2 ? 2 : MONEY_SCALE);
        }
        return ValueType.of(scale == 0 && magnitude < LONG_LIMIT ? Kind.LONG : Kind.DOUBLE);
    }
}
