package io.lakesmith.spec;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run of letters in a {@code {date:PATTERN}}, and the text that it matches. */
enum DateField {
    /** The whole of a plain {@code {date}}. */
    ISO_DATE(Unit.DATE, "[0-9]{4}-[0-9]{2}-[0-9]{2}", ""),
    YEAR(Unit.YEAR, "(?!0000)[0-9]{4}", "yyyy uuuu y u"),
    SHORT_YEAR(Unit.YEAR_OF_CENTURY, "[0-9]{2}", "yy uu"),
    QUARTER(Unit.QUARTER, "[1-4]", "Q q"),
    PADDED_QUARTER(Unit.QUARTER, "0[1-4]", "QQ qq"),
    NAMED_QUARTER(Unit.QUARTER, "[Qq][1-4]", "QQQ qqq"),
    MONTH(Unit.MONTH, "1[0-2]|0?[1-9]", "M L"),
    PADDED_MONTH(Unit.MONTH, "0[1-9]|1[0-2]", "MM LL"),
    SHORT_MONTH_NAME(Unit.MONTH, names(Month.values(), 3), "MMM LLL"),
    MONTH_NAME(Unit.MONTH, names(Month.values(), Integer.MAX_VALUE), "MMMM LLLL"),
    DAY(Unit.DAY, "[12][0-9]|3[01]|0?[1-9]", "d"),
    PADDED_DAY(Unit.DAY, "0[1-9]|[12][0-9]|3[01]", "dd"),
    DAY_OF_YEAR(Unit.DAY_OF_YEAR, "[0-3][0-9]{2}", "DDD"),
    SHORT_WEEKDAY(Unit.WEEKDAY, names(DayOfWeek.values(), 3), "E EE EEE"),
    WEEKDAY(Unit.WEEKDAY, names(DayOfWeek.values(), Integer.MAX_VALUE), "EEEE"),
    HOUR(Unit.HOUR, "2[0-3]|[01]?[0-9]", "H"),
    PADDED_HOUR(Unit.HOUR, "[01][0-9]|2[0-3]", "HH"),
    MINUTE(Unit.MINUTE, "[0-5][0-9]", "mm"),
    SECOND(Unit.SECOND, "[0-5][0-9]", "ss"),
    MILLISECOND(Unit.SECOND, "[0-9]{3}", "SSS"),
    MICROSECOND(Unit.SECOND, "[0-9]{6}", "SSSSSS");

    enum Unit {
        DATE,
        YEAR,
        YEAR_OF_CENTURY,
        QUARTER,
        MONTH,
        DAY,
        DAY_OF_YEAR,
        WEEKDAY,
        HOUR,
        MINUTE,
        SECOND
    }

    final Unit unit;
    final String regex;
    private final String spellings;

    DateField(Unit unit, String regex, String spellings) {
        this.unit = unit;
        this.regex = regex;
        this.spellings = spellings;
    }

    boolean isSpelled(String letters) {
        return List.of(spellings.split(" ")).contains(letters);
    }

    /** Whether it is a number of a pattern, which runs into the digits beside it. */
    boolean isNumber() {
        return this != ISO_DATE && this != NAMED_QUARTER && !isName();
    }

    boolean variesInWidth() {
        return this == MONTH || this == DAY || this == HOUR;
    }

    /** The number that a match of any field but {@link #ISO_DATE} stands for. */
    int value(String text) {
        if (!isName()) {
            return Integer.parseInt(this == NAMED_QUARTER ? text.substring(1) : text);
        }
        Enum<?>[] names = unit == Unit.MONTH ? Month.values() : DayOfWeek.values();
        return IntStream.rangeClosed(1, names.length)
                .filter(number -> names[number - 1].name().startsWith(text.toUpperCase(Locale.ROOT)))
                .findFirst()
                .orElseThrow();
    }

    /** Its text at the start of that day. */
    String textFor(LocalDate day) {
        return DateTimeFormatter.ofPattern(spellings.split(" ", -1)[0], Locale.ENGLISH)
                .format(day.atStartOfDay());
    }

    private boolean isName() {
        return this == SHORT_MONTH_NAME || this == MONTH_NAME || unit == Unit.WEEKDAY;
    }

    private static String names(Enum<?>[] values, int letters) {
        return Stream.of(values)
                .map(Enum::name)
                .map(name -> name.substring(0, Math.min(letters, name.length())))
                .map(name -> name.equals("SEP") ? "SEPT?" : name)
                .collect(Collectors.joining("|", "(?i:", ")"));
    }
}
