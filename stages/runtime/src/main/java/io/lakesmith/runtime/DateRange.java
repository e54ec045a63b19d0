package io.lakesmith.runtime;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/** The days of a backfill, both ends included. */
public record DateRange(LocalDate from, LocalDate to) {
    public static DateRange parse(@Nullable String from, @Nullable String to) {
        if (from == null || to == null) {
            throw LakesmithException.usage(
                    "A backfill needs both --from and --to, as yyyy-MM-dd. For one day, give it twice.");
        }
        DateRange range = new DateRange(day("--from", from), day("--to", to));
        if (range.from.isAfter(range.to)) {
            throw LakesmithException.usage("--from " + from + " is after --to " + to + ". Swap them.");
        }
        return range;
    }

    private static LocalDate day(String flag, String text) {
        String message = flag + " \"" + text + "\" is not a date. Write it as yyyy-MM-dd, such as 2024-03-09.";
        if (!text.matches("\\d{4}-\\d\\d-\\d\\d")) {
            throw LakesmithException.usage(message);
        }
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new LakesmithException(ExitCode.USAGE, message, e);
        }
    }

    /** Whether any day of a period, such as 2024-03, is in the range. The period of rows with no date never is. */
    public boolean touches(String period) {
        return !period.isEmpty()
                && period.compareTo(periodOf(from, period)) >= 0
                && period.compareTo(periodOf(to, period)) <= 0;
    }

    /** Whether every day of the period is in the range. */
    public boolean covers(String period) {
        return touches(period)
                && !periodOf(from.minusDays(1), period).equals(period)
                && !periodOf(to.plusDays(1), period).equals(period);
    }

    private static String periodOf(LocalDate day, String like) {
        return day.toString().substring(0, like.length());
    }

    @Override
    public String toString() {
        return from + " to " + to;
    }
}
