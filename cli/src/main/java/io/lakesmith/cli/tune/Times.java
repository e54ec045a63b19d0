package io.lakesmith.cli.tune;

import java.util.List;

/** The seconds that repeated runs of one thing took. */
record Times(int runs, double min, double median, double max) {
    /** @param seconds at least one */
    static Times of(List<Double> seconds) {
        double[] sorted =
                seconds.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        int runs = sorted.length;
        return new Times(runs, sorted[0], (sorted[(runs - 1) / 2] + sorted[runs / 2]) / 2, sorted[runs - 1]);
    }
}
