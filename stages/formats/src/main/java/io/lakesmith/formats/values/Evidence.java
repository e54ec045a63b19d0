package io.lakesmith.formats.values;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What the cells of one file prove about its decimal mark and its date order. It depends neither on the mark in force
 * nor on how the file is split. Not thread-safe: each task gathers its own, and they are merged.
 */
public final class Evidence implements Serializable {
    private static final long serialVersionUID = 1L;

    /** A proof against the presumption settles at most this many doubtful numbers, so that a typo cannot turn a file. */
    private static final int DOUBTS_PER_PROOF = 20;

    /** That of the cell parsed last. */
    Testimony latest = Testimony.NONE;

    private final TreeMap<String, OrderEvidence> orders = new TreeMap<>();
    private long pointProofs;
    private long commaProofs;
    private long doubtfulPoints;
    private long doubtfulCommas;

    /** Adds the other's findings to this one, and returns this one. */
    public Evidence merge(Evidence other) {
        pointProofs += other.pointProofs;
        commaProofs += other.commaProofs;
        doubtfulPoints += other.doubtfulPoints;
        doubtfulCommas += other.doubtfulCommas;
        other.orders.forEach((column, found) -> order(column, found.declared()).merge(found));
        return this;
    }

    /** The mark under which the file is to be read. */
    public DecimalMark decide(DecimalMark presumed) {
        if (pointProofs == 0 && commaProofs == 0) {
            return presumed;
        }
        if (presumed.typed()) {
            return commaProofs == 0 ? DecimalMark.TYPED_POINT : DecimalMark.TYPED_UNKNOWN;
        }
        if (commaProofs == 0) {
            boolean enough = presumed == DecimalMark.LIKELY_POINT || doubtfulCommas <= pointProofs * DOUBTS_PER_PROOF;
            return enough ? DecimalMark.POINT : DecimalMark.UNKNOWN;
        }
        boolean enough = pointProofs == 0 && doubtfulPoints <= commaProofs * DOUBTS_PER_PROOF;
        return enough ? DecimalMark.COMMA : DecimalMark.UNKNOWN;
    }

    /** Whether some cell would read otherwise under another mark. */
    public boolean dependedOnMark() {
        return doubtfulPoints + doubtfulCommas > 0;
    }

    /** The cause and the remedy, when the file's dates prove another order than the declared one. */
    public Optional<String> refusal() {
        return orders.entrySet().stream()
                .flatMap(entry -> entry.getValue().refusal(entry.getKey()).stream())
                .findFirst();
    }

    /** Counts cells that were parsed once for all: the same as parsing each of them. */
    public void count(String column, ValueRule rule, Testimony testimony, long cells) {
        switch (testimony) {
            case NONE -> {}
            case POINT -> pointProofs += cells;
            case COMMA -> commaProofs += cells;
            case DOUBTFUL_POINT -> doubtfulPoints += cells;
            case DOUBTFUL_COMMA -> doubtfulCommas += cells;
            case DECLARED_ORDER, OPPOSITE_ORDER, EITHER_ORDER -> {
                if (rule.order() != null) {
                    order(column, rule.order()).count(testimony, cells);
                }
            }
        }
    }

    /** Offers a date in the opposite order as the example for a refusal. The earliest line is kept. */
    public void example(String column, ValueRule rule, String date, long line) {
        order(column, requireNonNull(rule.order())).example(date, line);
    }

    /** Counts a number that reads only with this decimal mark. */
    void proveMark(char mark) {
        latest = mark == '.' ? Testimony.POINT : Testimony.COMMA;
        if (mark == '.') {
            pointProofs++;
        } else {
            commaProofs++;
        }
    }

    /** Counts a number whose only separator may be a decimal mark or may group thousands. */
    void doubtMark(char separator) {
        latest = separator == '.' ? Testimony.DOUBTFUL_POINT : Testimony.DOUBTFUL_COMMA;
        if (separator == '.') {
            doubtfulPoints++;
        } else {
            doubtfulCommas++;
        }
    }

    OrderEvidence order(String column, ValueRule.DateOrder declared) {
        return orders.computeIfAbsent(column, name -> new OrderEvidence(declared));
    }
}
