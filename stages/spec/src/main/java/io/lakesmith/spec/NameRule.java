package io.lakesmith.spec;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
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

    /** Checks the names, also against each other: SQL and some file systems ignore case. */
    void checkAll(Collection<String> names, Function<String, Location> locations) {
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            String earlier = seen.put(check(name, locations.apply(name)).toLowerCase(Locale.ROOT), name);
            if (earlier != null) {
                throw locations.apply(name).mistake(earlier + " and " + name + " differ only in case. Rename one.");
            }
        }
    }

    /** Parses each entry of a mapping whose keys are names of this kind, and keeps their order. */
    <T> Map<String, T> parseEach(Map<String, YamlValue> entries, BiFunction<String, YamlValue, T> parser) {
        checkAll(entries.keySet(), name -> requireNonNull(entries.get(name)).location());
        Map<String, T> parsed = new LinkedHashMap<>();
        entries.forEach((name, value) -> parsed.put(name, parser.apply(name, value)));
        return Collections.unmodifiableMap(parsed);
    }
}
