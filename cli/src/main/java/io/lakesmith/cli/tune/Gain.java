package io.lakesmith.cli.tune;

import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * What another layout saves on one round of all queries, in seconds. Both ran in each round, so they are compared round by
 * round, and whatever slowed both cancels out.
 *
 * @param noise half the width of the 95% confidence interval of the saving
 */
record Gain(double before, double after, double noise) {
    /** Fewer rounds say too little about the noise. */
    static final int LEAST_ROUNDS = 3;

    private static final double LEAST_SHARE = 0.1;
    /** Planning and scheduling alone vary by this much from one process to the next. */
    private static final double LEAST_SECONDS_PER_QUERY = 0.05;

    /** Takes the seconds of at least {@link #LEAST_ROUNDS} rounds, in the same order. */
    static Gain of(List<Double> current, List<Double> other) {
        SummaryStatistics before = new SummaryStatistics();
        SummaryStatistics saved = new SummaryStatistics();
        for (int round = 0; round < current.size(); round++) {
            before.addValue(current.get(round));
            saved.addValue(current.get(round) - other.get(round));
        }
        double quantile = new TDistribution(current.size() - 1).inverseCumulativeProbability(0.975);
        return new Gain(
                before.getMean(),
                before.getMean() - saved.getMean(),
                quantile * saved.getStandardDeviation() / Math.sqrt(current.size()));
    }

    double seconds() {
        return before - after;
    }

    /** Whether it is large enough to be felt, however sure it is. */
    boolean matters(int queries) {
        return seconds() >= Math.max(LEAST_SHARE * before, LEAST_SECONDS_PER_QUERY * queries);
    }

    /** What is left of it after {@code reads} rounds have paid for one slower write. */
    double net(int reads, double extraWrite) {
        return reads * seconds() - extraWrite;
    }
}
