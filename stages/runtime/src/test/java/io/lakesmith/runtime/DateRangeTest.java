package io.lakesmith.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.base.LakesmithException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DateRangeTest {
    @ParameterizedTest
    @CsvSource({
        "2024-01-30, false, false",
        "2024-01-31, true, true",
        "2024-03-01, true, true",
        "2024-03-02, false, false",
        "2024-01, true, false",
        "2024-02, true, true",
        "2024-03, true, false",
        "2024-04, false, false",
        "2024, true, false",
        "2023, false, false",
        "'', false, false"
    })
    void aPeriodIsTouchedByAnyOfItsDaysAndCoveredByAll(String period, boolean touched, boolean covered) {
        DateRange range = DateRange.parse("2024-01-31", "2024-03-01");

        assertThat(range.touches(period)).isEqualTo(touched);
        assertThat(range.covers(period)).isEqualTo(covered);
    }

    @Test
    void theWidestRangeCoversItsFirstAndLastYears() {
        DateRange range = DateRange.parse("0001-01-01", "9999-12-31");

        assertThat(List.of("0001", "9999", "9999-12-31")).allMatch(range::covers);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-01, , needs both",
        "2024-3-1, 2024-03-02, not a date",
        "2023-02-29, 2024-03-02, not a date",
        "2024-03-02, 2024-03-01, Swap them"
    })
    void aWrongRangeSaysWhatToWrite(String from, String to, String message) {
        assertThatThrownBy(() -> DateRange.parse(from, to))
                .isInstanceOf(LakesmithException.class)
                .hasMessageContaining(message);
    }
}
