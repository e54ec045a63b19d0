package io.lakesmith.bench;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a case measured, and how that stands against its target. */
record Verdict(List<Measurement> measurements, String finding) {
    static Verdict faster(Measurement lakesmith, Measurement baseline, double target) {
        double ratio = baseline.seconds() / lakesmith.seconds();
        return new Verdict(
                List.of(lakesmith, baseline),
                finding(
                        "%.2f times as fast as the baseline; target at least %.1f: %s",
                        ratio, target, ratio >= target));
    }

    static Verdict slower(Measurement hard, Measurement easy, double limit) {
        double ratio = hard.seconds() / easy.seconds();
        return new Verdict(
                List.of(hard, easy),
                finding("%.2f times as long; target at most %.1f: %s", ratio, limit, ratio <= limit));
    }

    /** Adds a rival for which there is no target. */
    Verdict beside(Measurement duckDb) {
        double ratio = measurements.get(0).seconds() / duckDb.seconds();
        return new Verdict(
                Stream.concat(measurements.stream(), Stream.of(duckDb)).toList(),
                String.format(Locale.ROOT, "%s. %.2f times as long as DuckDB", finding, ratio));
    }

    private static String finding(String format, double ratio, double target, boolean met) {
        return String.format(Locale.ROOT, format, ratio, target, met ? "met" : "MISSED");
    }

    @Override
    public String toString() {
        return measurements.stream().map(line -> line + "\n").collect(Collectors.joining()) + "  " + finding + ".";
    }
}
