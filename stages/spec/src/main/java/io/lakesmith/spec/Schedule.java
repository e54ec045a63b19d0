package io.lakesmith.spec;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a schedule, so that a mistake shows in {@code validate} and not when Airflow imports the DAG. */
final class Schedule {
    private static final List<String> PRESETS =
            List.of("@once", "@hourly", "@daily", "@weekly", "@monthly", "@quarterly", "@yearly");
    private static final List<Field> FIELDS = List.of(
            new Field("minute", 0, 59, List.of(), ""),
            new Field("hour", 0, 23, List.of(), ""),
            new Field("day of month", 1, 31, List.of(), "[?l]"),
            new Field("month", 1, 12, List.of("jan feb mar apr may jun jul aug sep oct nov dec".split(" ")), ""),
            new Field(
                    "day of week",
                    0,
                    7,
                    List.of("sun mon tue wed thu fri sat".split(" ")),
                    "\\?|l[0-7]|([0-7]|sun|mon|tue|wed|thu|fri|sat)#[1-5]"));
    private static final Pattern RANGE = Pattern.compile("(?:\\*|(\\w+)(?:-(\\w+))?)(?:/0*[1-9][0-9]?)?");

    private Schedule() {}

    static String parse(YamlValue value) {
        String schedule = value.text().strip();
        if (schedule.startsWith("@")) {
            return value.oneOf(PRESETS);
        }
        String[] parts = schedule.toLowerCase(Locale.ROOT).split("\\s+");
        if (parts.length != FIELDS.size()) {
            throw value.mustBe("a cron line of five fields such as \"0 3 * * *\", or a preset such as \"@daily\"");
        }
        for (int i = 0; i < parts.length; i++) {
            Field field = FIELDS.get(i);
            if (!Stream.of(parts[i].split(",", -1)).allMatch(field::accepts)) {
                throw value.mistake(
                        "\"" + parts[i] + "\" is no valid " + field.name() + " in schedule. Use *, numbers from "
                                + field.least() + " to " + field.most() + ", ranges, lists and steps such as */2.");
            }
        }
        return schedule;
    }

    /** @param special a pattern for the forms that only this field has */
    private record Field(String name, int least, int most, List<String> words, String special) {
        boolean accepts(String part) {
            Matcher range = RANGE.matcher(part);
            return (range.matches() && isValue(range.group(1)) && isValue(range.group(2)))
                    || (!part.isEmpty() && part.matches(special));
        }

        private boolean isValue(@Nullable String value) {
            return value == null
                    || words.contains(value)
                    || (value.matches("[0-9]{1,2}")
                            && Integer.parseInt(value) >= least
                            && Integer.parseInt(value) <= most);
        }
    }
}
