package io.lakesmith.spec;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What each kind of name may look like, so that it is safe as a folder and in SQL. */
enum NameRule {
    PIPELINE("[A-Za-z0-9][A-Za-z0-9_-]*", "ASCII letters, digits, _ and -"),
    TABLE("[A-Za-z0-9][A-Za-z0-9_]*", "ASCII letters, digits and _"),
    DATABASE("[A-Za-z0-9][A-Za-z0-9_]*", "ASCII letters, digits and _"),
    COLUMN("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_]*", "letters, digits and _; give the file's own spelling under from"),
    VARIABLE("[A-Za-z][A-Za-z0-9_]*", "ASCII letters, digits and _, starting with a letter");

    private static final int MAX_LENGTH = 128;

    private final Pattern pattern;
    private final String allowed;

    NameRule(String pattern, String allowed) {
        this.pattern = Pattern.compile(pattern);
        this.allowed = allowed;
    }

    String check(String name, Location location) {
        String cannot = "\"" + name + "\" cannot be a " + name().toLowerCase(Locale.ROOT) + " name. ";
        if (name.startsWith("_")) {
            throw location.mistake(cannot + "Names that start with _ are kept for Lakesmith's own; choose another.");
        }
        if (name.length() > MAX_LENGTH) {
            throw location.mistake(cannot + "Use at most " + MAX_LENGTH + " characters.");
        }
        if (!pattern.matcher(name).matches()) {
            throw location.mistake(cannot + "Use only " + allowed + ".");
        }
        return name;
    }

    /**
     * Checks the names, also against each other: SQL and some file systems ignore case.
     *
     * @return the wrong ones
     */
    Set<String> checkAll(Collection<String> names, Function<String, Location> locations, Mistakes mistakes) {
        Map<String, String> seen = new HashMap<>();
        Set<String> wrong = new HashSet<>();
        for (String name : names) {
            if (!mistakes.check(() -> checkAgainst(seen, name, locations.apply(name)))) {
                wrong.add(name);
            }
        }
        return wrong;
    }

    private void checkAgainst(Map<String, String> seen, String name, Location location) {
        String earlier = seen.put(check(name, location).toLowerCase(Locale.ROOT), name);
        if (earlier != null) {
            throw location.mistake(earlier + " and " + name + " differ only in case. Rename one.");
        }
    }

    /**
     * Parses each entry of a mapping whose keys are names of this kind, and keeps their order. One whose name is wrong
     * or given twice is parsed for its mistakes, and counts as failed.
     */
    <T> Map<String, Part<T>> parseEach(
            Map<String, YamlValue> entries, BiFunction<String, YamlValue, T> parser, Mistakes mistakes) {
        Set<String> wrong = checkAll(
                entries.keySet(), name -> requireNonNull(entries.get(name)).location(), mistakes);
        Map<String, Part<T>> parsed = new LinkedHashMap<>();
        entries.forEach((name, value) -> {
            Part<T> part = value.attempt(entry -> parser.apply(name, entry.unlessRepeatedEmpty()));
            parsed.put(name, wrong.contains(name) || value.isRepeated() ? part.failed() : part);
        });
        return parsed;
    }
}
