package io.lakesmith.cli.tune;

import io.lakesmith.base.Words;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The findings as the terminal and the page both show them. */
final class Figures {
    static final List<String> LAYOUT_TITLES = List.of(
            "layout",
            "min s",
            "median s",
            "max s",
            "runs",
            "MB read",
            "files read",
            "size MB",
            "files",
            "write s",
            "answers");

    private Figures() {}

    static String seconds(double seconds) {
        return decimal(seconds) + " s";
    }

    static String decimal(double value) {
        return String.format(Locale.ROOT, "%,.2f", value);
    }

    /** A cell for each of {@link #LAYOUT_TITLES}. */
    static List<String> of(Findings.Measured layout) {
        return Stream.concat(
                        reading(layout.name(), layout.seconds(), layout.bytesRead(), layout.filesRead()).stream(),
                        Stream.of(
                                decimal(layout.sizeBytes() / 1e6),
                                Words.number(layout.files()),
                                decimal(layout.writeSeconds()),
                                layout.answersAgree() ? "same" : "DIFFER"))
                .toList();
    }

    /** The cells of the first titles, which are about reading. */
    static List<String> reading(String layout, Times times, long bytes, long files) {
        return List.of(
                layout,
                decimal(times.min()),
                decimal(times.median()),
                decimal(times.max()),
                Words.number(times.runs()),
                decimal(bytes / 1e6),
                Words.number(files));
    }

    static List<String> queries(Findings findings) {
        return findings.candidates().get(0).queries().stream()
                .map(Findings.QueryCost::name)
                .toList();
    }

    static String scope(Findings findings) {
        return findings.table() + ": "
                + (findings.rowsMeasured() == findings.rows()
                        ? ""
                        : "a sample of " + Words.number(findings.rowsMeasured()) + " of ")
                + Words.count(findings.rows(), "row") + ". Times are for one round of " + Words.some(queries(findings))
                + ".";
    }

    static List<String> remarks(Findings findings) {
        return Stream.concat(
                        findings.notes().stream(),
                        findings.skipped().stream()
                                .map(skipped -> "Not measured: " + skipped.name() + " (" + skipped.reason() + ")."))
                .toList();
    }
}
