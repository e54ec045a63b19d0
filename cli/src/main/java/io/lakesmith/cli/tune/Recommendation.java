package io.lakesmith.cli.tune;

import io.lakesmith.base.Words;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Whether to change the layout, and why.
 *
 * @param action keep or change
 * @param yaml the lines to paste under the table
 * @param replaces the keys to remove from it first
 * @param comparison with the best other layout, if one looked better
 */
record Recommendation(
        String action,
        String reason,
        @Nullable String candidate,
        @Nullable String yaml,
        @Nullable List<String> replaces,
        @Nullable Comparison comparison) {
    /** The seconds are those of one round of all queries, except for the write. */
    record Comparison(
            double currentSeconds,
            double predictedSeconds,
            double gainSeconds,
            double noiseSeconds,
            double extraWriteSeconds,
            int readsPerWrite) {}

    static Recommendation keep(String reason) {
        return new Recommendation("keep", reason, null, null, null, null);
    }

    /**
     * @param extraWrite how much longer the challenger takes to write, in seconds
     * @param reads how many rounds of the queries share one write
     */
    static Recommendation between(
            Candidate current, Candidate challenger, Gain gain, int queries, double extraWrite, int reads) {
        Comparison comparison =
                new Comparison(gain.before(), gain.after(), gain.seconds(), gain.noise(), extraWrite, reads);
        String times =
                "the queries take " + Figures.seconds(gain.after()) + " instead of " + Figures.seconds(gain.before());
        String obstacle;
        if (gain.seconds() <= gain.noise()) {
            obstacle = "which is no gain above the noise of " + Figures.seconds(gain.noise());
        } else if (!gain.matters(queries)) {
            obstacle = "which is too small a gain to matter";
        } else if (gain.net(reads, extraWrite) <= 0) {
            obstacle = "but " + payback(gain, extraWrite) + ", and --reads is " + reads;
        } else {
            return new Recommendation(
                    "change",
                    "With it " + times + ", a gain of " + Figures.seconds(gain.seconds()) + " ± "
                            + Figures.seconds(gain.noise()) + "; " + payback(gain, extraWrite) + ".",
                    challenger.name(),
                    String.join("\n", challenger.additionsTo(current)),
                    challenger.replaces(current),
                    comparison);
        }
        return new Recommendation(
                "keep",
                "With the best other one, " + challenger.name() + ", " + times + ", " + obstacle + ".",
                null,
                null,
                null,
                comparison);
    }

    private static String payback(Gain gain, double extraWrite) {
        return extraWrite <= 0
                ? "writing takes no longer"
                : "writing takes " + Figures.seconds(extraWrite) + " longer, which is repaid after "
                        + Words.count((long) Math.ceil(extraWrite / gain.seconds()), "round") + " of the queries";
    }

    /** What the user is to do, in one sentence, which the lines of {@link #yaml} follow. */
    String instruction(String table) {
        if (yaml == null || replaces == null) {
            return "Keep the current layout.";
        }
        String steps = Stream.of(
                        replaces.isEmpty() ? "" : "remove " + String.join(" and ", replaces),
                        yaml.isEmpty() ? "" : "add the lines below")
                .filter(step -> !step.isEmpty())
                .collect(Collectors.joining(", then "));
        return "Change the layout: under " + table + " in pipeline.yaml, " + steps + ". Its other keys stay.";
    }
}
