package io.lakesmith.bench.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RaceTest {
    @Test
    void variantsWarmUpAndThenTakeTurnsInAChangingOrder() {
        List<String> calls = new ArrayList<>();
        String cell = new Race(2)
                .add("a", () -> calls.add("a"))
                .add("b", () -> calls.add("b"))
                .run();
        assertThat(calls).containsExactly("a", "b", "a", "b", "b", "a");
        assertThat(cell).matches("a \\*\\*.*; b \\*\\*.*");
    }

    @Test
    void variantsWithDifferentAnswersAreNotTimed() {
        assertThatThrownBy(new Race(1).add("a", () -> 1).add("b", () -> 2)::run).hasMessageContaining("{a=1, b=2}");
    }

    @Test
    void aFigureIsTheMedianWithItsRange() {
        assertThat(Race.summary(List.of(9.0, 1.0, 2.0, 4.0))).isEqualTo("**3.00 s** (1.00 to 9.00)");
    }
}
