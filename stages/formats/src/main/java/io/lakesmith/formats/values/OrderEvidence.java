package io.lakesmith.formats.values;

import io.lakesmith.base.Words;
import io.lakesmith.formats.values.ValueRule.DateOrder;
import java.io.Serializable;
import java.util.Locale;
import java.util.Optional;

/** How many dates of one column fit the declared order alone, the opposite order alone, or both. */
final class OrderEvidence implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Several opposite dates are strays when this many times more prove the declared order. */
    private static final int PROOFS_PER_STRAY = 100;

    private final DateOrder declared;
    private long declaredCount;
    private long oppositeCount;
    private long eitherCount;
    private long firstOppositeLine = Long.MAX_VALUE;
    private String firstOpposite = "";

    OrderEvidence(DateOrder declared) {
        this.declared = declared;
    }

    DateOrder declared() {
        return declared;
    }

    void count(Testimony testimony, long cells) {
        declaredCount += testimony == Testimony.DECLARED_ORDER ? cells : 0;
        eitherCount += testimony == Testimony.EITHER_ORDER ? cells : 0;
        oppositeCount += testimony == Testimony.OPPOSITE_ORDER ? cells : 0;
    }

    void merge(OrderEvidence other) {
        declaredCount += other.declaredCount;
        oppositeCount += other.oppositeCount;
        eitherCount += other.eitherCount;
        example(other.firstOpposite, other.firstOppositeLine);
    }

    void example(String text, long line) {
        if (line < firstOppositeLine || (line == firstOppositeLine && text.compareTo(firstOpposite) < 0)) {
            firstOppositeLine = line;
            firstOpposite = text;
        }
    }

    Optional<String> refusal(String column) {
        if (onlyStrays()) {
            return Optional.empty();
        }
        String opposite = declared == DateOrder.MDY ? "dmy" : "mdy";
        String cause = "\"%s\" on line %s in column %s is %s-first, but the column has order: %s."
                .formatted(
                        firstOpposite,
                        firstOppositeLine,
                        column,
                        declared == DateOrder.MDY ? "day" : "month",
                        declared.name().toLowerCase(Locale.ROOT));
        return Optional.of(
                declaredCount == 0
                        ? cause + " Set order: " + opposite + " on that column, or mend the file's dates."
                        : cause + " The file mixes both orders (" + Words.number(oppositeCount) + " against "
                                + Words.number(declaredCount) + "), so its other dates cannot be trusted."
                                + " Write them in one order, or year first.");
    }

    /** Whether rejecting the opposite dates is enough: they are isolated, or no other date could be misread. */
    private boolean onlyStrays() {
        return oppositeCount * PROOFS_PER_STRAY <= declaredCount
                || (oppositeCount == 1 && declaredCount > 1)
                || (eitherCount == 0 && oppositeCount <= declaredCount);
    }
}
