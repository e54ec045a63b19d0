package io.lakesmith.formats.values;

import io.lakesmith.formats.values.ValueRule.DateOrder;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A date with no time, in any of the spellings that need no pattern. */
final class WrittenDate {
    static final Moment UNKNOWN =
            Moment.none("not a known spelling of a date; mend the value, or give its pattern under formats");

    private static final Moment IMPOSSIBLE = Moment.none("the calendar has no such date; mend the value");
    private static final Moment NEEDS_ORDER =
            Moment.none("the date may be day-first or month-first; set order: mdy or order: dmy");

    private static final Moment BARE_NUMBER = Moment.none(
            "a bare number may count days or seconds; set formats: [excel_days], [epoch_seconds] or [epoch_millis]");

    /** As in POSIX, and fixed so that a file reads the same in any year. */
    private static final int FIRST_TWO_DIGIT_YEAR = 1969;

    private static final String GAP = "(?: ?[-/.] ?|[ _\\\\])";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:" + GAP + "|[年년] ?)(\\d\\d?)(?:" + GAP + "|[月월] ?)(\\d\\d?)[.日일]?");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d\\d?)" + GAP + "(\\d\\d?)" + GAP + "(\\d{4}|\\d\\d)\\.?");
    private static final Pattern PACKED_YEAR_FIRST = Pattern.compile("([12]\\d{3}|9999)(0\\d|1[0-2])(\\d\\d)");
    private static final Pattern PACKED_YEAR_LAST = Pattern.compile("(\\d\\d)(\\d\\d)((?:19|20)\\d\\d)");
    private static final Pattern COUNT = Pattern.compile("(?:\\d{5}|\\d{9,})(?:\\.\\d+)?");
    private static final Pattern WEEKDAY =
            Pattern.compile("^(?:(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?)\\b[., ]+");
    private static final Pattern FILLER = Pattern.compile("(?<=\\d)(?:st|nd|rd|th|er)\\b|\\b(?:of|de|the)\\b|'");
    private static final Pattern NAME_FIRST =
            Pattern.compile("(?<name>\\p{L}+)[-/., ]*(?<first>\\d\\d?)[-/., ]+(?<last>\\d{4}|\\d\\d)");
    private static final Pattern NAME_BETWEEN =
            Pattern.compile("(?<first>\\d{4}|\\d\\d?)[-/., ]*(?<name>\\p{L}+)[-/., ]*(?<last>\\d{4}|\\d\\d?)");

    private WrittenDate() {}

    static Moment read(String written, @Nullable DateOrder order) {
        String text = WEEKDAY.matcher(written.toLowerCase(Locale.ROOT)).replaceFirst("");
        Matcher parts = match(text, YEAR_FIRST, PACKED_YEAR_FIRST);
        if (parts != null) {
            return moment(date(parts.group(1), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3))));
        }
        parts = match(text, YEAR_LAST, PACKED_YEAR_LAST);
        if (parts != null) {
            return inOrder(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), parts.group(3), order);
        }
        if (COUNT.matcher(text).matches()) {
            return BARE_NUMBER;
        }
        parts = match(FILLER.matcher(text).replaceAll(" ").strip(), NAME_FIRST, NAME_BETWEEN);
        return parts == null ? UNKNOWN : named(parts.group("first"), parts.group("name"), parts.group("last"));
    }

    static int fullYear(int twoDigits) {
        return FIRST_TWO_DIGIT_YEAR + Math.floorMod(twoDigits - FIRST_TWO_DIGIT_YEAR, 100);
    }

    private static @Nullable Matcher match(String text, Pattern one, Pattern other) {
        Matcher matcher = one.matcher(text);
        return matcher.matches() || matcher.usePattern(other).reset().matches() ? matcher : null;
    }

    private static Moment named(String first, String name, String last) {
        int month = MonthNames.number(name);
        String year = first.length() == 4 ? first : last;
        String day = first.length() == 4 ? last : first;
        return month == 0 || year.length() == 1 ? UNKNOWN : moment(date(year, month, Integer.parseInt(day)));
    }

    private static Moment inOrder(int first, int second, String year, @Nullable DateOrder order) {
        LocalDate monthFirst = date(year, first, second);
        LocalDate dayFirst = date(year, second, first);
        if (monthFirst == null && dayFirst == null) {
            return IMPOSSIBLE;
        }
        if (order == null) {
            return NEEDS_ORDER;
        }
        LocalDate declared = order == DateOrder.MDY ? monthFirst : dayFirst;
        if (declared == null) {
            return Moment.none("the date does not fit order: " + order.name().toLowerCase(Locale.ROOT)
                            + "; mend the value, or change order")
                    .proving(Testimony.OPPOSITE_ORDER);
        }
        boolean both = monthFirst != null && dayFirst != null;
        return Moment.on(
                declared, first == second ? Testimony.NONE : both ? Testimony.EITHER_ORDER : Testimony.DECLARED_ORDER);
    }

    private static Moment moment(@Nullable LocalDate date) {
        return date == null ? IMPOSSIBLE : Moment.on(date, Testimony.NONE);
    }

    private static @Nullable LocalDate date(String yearDigits, int month, int day) {
        int year = yearDigits.length() == 2 ? fullYear(Integer.parseInt(yearDigits)) : Integer.parseInt(yearDigits);
        boolean exists = year >= 1
                && month >= 1
                && month <= 12
                && YearMonth.of(year, month).isValidDay(day);
        return exists ? LocalDate.of(year, month, day) : null;
    }
}
