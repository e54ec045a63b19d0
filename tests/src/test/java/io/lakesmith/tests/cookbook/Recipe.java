package io.lakesmith.tests.cookbook;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One section of the cookbook. */
record Recipe(String title, List<Step> steps) {
    private static final Pattern SECTION = Pattern.compile("(?m)^## ");
    private static final Pattern STEP = Pattern.compile("(?ms)^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?");

    /** A block of commands, and the block below it that shows their output. Without one, they must print nothing. */
    record Step(String commands, String shown) {
        /** Within a line, three dots stand for any text. Spaces at its end do not count. */
        boolean shows(String printed) {
            return Pattern.matches(
                    Stream.of(trimmed(shown).split("\\.\\.\\.", -1))
                            .map(Pattern::quote)
                            .collect(joining(".*")),
                    trimmed(printed));
        }

        private static String trimmed(String text) {
            return text.lines()
                    .map(String::stripTrailing)
                    .collect(joining("\n"))
                    .stripTrailing();
        }
    }

    static List<Recipe> allOn(String page) {
        if (STEP.matcher(page).replaceAll("").contains("```")) {
            throw new AssertionError(
                    "A block of the cookbook is neither sh nor the text after one, so it goes untested");
        }
        return SECTION.splitAsStream(page).skip(1).map(Recipe::of).toList();
    }

    private static Recipe of(String section) {
        List<Step> steps = new ArrayList<>();
        Matcher step = STEP.matcher(section);
        while (step.find()) {
            steps.add(new Step(step.group(1), step.group(2) == null ? "" : step.group(2)));
        }
        return new Recipe(section.substring(0, section.indexOf('\n')), steps);
    }

    boolean needsPostgres() {
        return steps.stream().anyMatch(step -> step.commands().contains("psql"));
    }

    @Override
    public String toString() {
        return title;
    }
}
