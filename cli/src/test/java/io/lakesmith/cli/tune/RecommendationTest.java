package io.lakesmith.cli.tune;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lakesmith.spec.TableLayout;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecommendationTest {
    private static final Candidate CURRENT = new Candidate(
            Candidate.Kind.CURRENT, new TableLayout(null, List.of("region"), List.of("day"), List.of(), null, "zstd"));
    private static final Candidate CLUSTERED = new Candidate(
            Candidate.Kind.ZORDERED, new TableLayout(null, List.of(), List.of(), List.of("city", "no"), null, "zstd"));

    private static Recommendation advice(Gain gain, double extraWrite, int reads) {
        return Recommendation.between(CURRENT, CLUSTERED, gain, 2, extraWrite, reads);
    }

    @Test
    void theMedianOfAnEvenNumberOfRunsLiesBetweenTheMiddleTwo() {
        assertThat(Times.of(List.of(9.0, 1.0, 3.0, 2.0))).isEqualTo(new Times(4, 1, 2.5, 9));
        assertThat(Times.of(List.of(9.0, 1.0, 3.0))).isEqualTo(new Times(3, 1, 3, 9));
    }

    @Test
    void noiseIsTheConfidenceIntervalOfTheSavings() {
        Gain gain = Gain.of(List.of(10.0, 10.0, 10.0), List.of(9.0, 8.0, 7.0));
        assertThat(gain.seconds()).isEqualTo(2);
        assertThat(gain.noise()).isCloseTo(4.303 / Math.sqrt(3), within(0.001));
    }

    @Test
    void whatSlowsBothLayoutsInARoundIsNoNoise() {
        assertThat(Gain.of(List.of(5.0, 25.0, 6.0), List.of(3.0, 23.0, 4.0)).noise())
                .isZero();
    }

    @Test
    void aClearGainNamesTheLinesToAddAndTheKeysToRemove() {
        Recommendation advice = advice(new Gain(4, 1, 0.2), 20, 100);
        assertThat(advice.action()).isEqualTo("change");
        assertThat(advice.yaml()).isEqualTo("zorder_by: [city, \"no\"]");
        assertThat(advice.instruction("silver.orders")).contains("remove partition_by and order_by, then add");
        assertThat(advice.reason()).contains("1.00 s instead of 4.00 s", "repaid after 7 rounds");
    }

    @ParameterizedTest
    @CsvSource({
        "4, 3, 1.5, 0, 100, noise",
        "4, 5, 0.1, 0, 100, noise",
        "4, 3.8, 0.01, 0, 100, too small",
        "0.1, 0.04, 0.001, 0, 100, too small",
        "4, 1, 0.2, 20, 6, --reads is 6"
    })
    void theLayoutStaysUnlessTheGainIsSureLargeAndPaysForTheWrite(
            double before, double after, double noise, double extraWrite, int reads, String reason) {
        Recommendation advice = advice(new Gain(before, after, noise), extraWrite, reads);
        assertThat(advice.action()).isEqualTo("keep");
        assertThat(advice.yaml()).isNull();
        assertThat(advice.reason()).contains(reason);
    }

    @Test
    void chanceAloneRarelyChangesALayout() {
        Random random = new Random(1);
        Supplier<List<Double>> rounds = () -> Stream.generate(() -> 4 * Math.exp(0.3 * random.nextGaussian()))
                .limit(5)
                .toList();
        long changes = Stream.generate(() -> advice(Gain.of(rounds.get(), rounds.get()), 0, 100))
                .limit(1000)
                .filter(advice -> advice.action().equals("change"))
                .count();
        assertThat(changes).isLessThan(40);
    }
}
