package io.lakesmith.cli.init;

import java.util.HashSet;
import java.util.Set;

/** What the values of one column fit, in one file or in several. */
final class ColumnFacts {
    /** A column with more distinct values than this is no category. */
    static final int MAX_CATEGORIES = 100;

    final NumberFacts numbers = new NumberFacts();
    final Fit booleans = new Fit();
    final Fit plainDates = new Fit();
    final Fit monthFirst = new Fit();
    final Fit dayFirst = new Fit();
    Set<String> someValues = new HashSet<>();
    long values;
    boolean hasClock;
    boolean trueSeen;
    boolean falseSeen;

    /** Whether some number reads differently under the other decimal mark, in a file that does not settle the mark. */
    boolean markInDoubt;

    /** Adds the facts of another file, and frees its sample values: a folder may hold many thousands of files. */
    void takeOver(ColumnFacts other) {
        numbers.add(other.numbers);
        booleans.add(other.booleans);
        plainDates.add(other.plainDates);
        monthFirst.add(other.monthFirst);
        dayFirst.add(other.dayFirst);
        if (someValues.size() <= MAX_CATEGORIES) {
            someValues.addAll(other.someValues);
        }
        other.someValues = new HashSet<>();
        values += other.values;
        hasClock |= other.hasClock;
        trueSeen |= other.trueSeen;
        falseSeen |= other.falseSeen;
        markInDoubt |= other.markInDoubt;
    }

    boolean isCategory() {
        return someValues.size() > 1 && someValues.size() <= MAX_CATEGORIES && someValues.size() < values;
    }
}
