package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What mistakes have left uncertain, so that nothing is blamed for resting on it. Names have their section, as in
 * silver.orders and vars.year.
 */
@Internal
public final class Doubts {
    private static final Pattern EVERY_COLUMN = Pattern.compile(
            "(?i)(\\b(select|distinct|all)|[,./]|(?<!\\bcount\\s{0,9})\\()\\s*\\*|\\b(table|natural|pivot|unpivot)\\b");

    private final Set<String> unchecked = new LinkedHashSet<>();
    private final Set<String> flawed = new HashSet<>();
    private final Set<String> possible = new HashSet<>();
    private final Map<String, Set<String>> untyped = new HashMap<>();

    /** The table exists, but its SQL cannot be analysed. */
    public void leaveUnchecked(String table) {
        unchecked.add(table);
        allow(table);
    }

    public List<String> unchecked() {
        return List.copyOf(unchecked);
    }

    /** The name may exist once the mistakes are mended. Either of its two parts may be a star. */
    void allow(String name) {
        possible.add(name.toLowerCase(Locale.ROOT));
    }

    public boolean mayExist(String name) {
        String[] parts = name.toLowerCase(Locale.ROOT).split("\\.", 2);
        return parts.length == 2
                && (possible.contains(parts[0] + "." + parts[1])
                        || possible.contains(parts[0] + ".*")
                        || possible.contains("*." + parts[1]));
    }

    /** Defaults stand in for some of the table's settings, such as its key or its layout. */
    void markFlawed(String table) {
        flawed.add(table);
    }

    public boolean isFlawed(String table) {
        return flawed.contains(table);
    }

    /** Text stands in for the column's type. */
    public void markUntyped(String table, String column) {
        untyped.computeIfAbsent(table, name -> new HashSet<>()).add(column);
    }

    public Set<String> untyped(String table) {
        return Set.copyOf(untyped.getOrDefault(table, Set.of()));
    }

    /** Whether the SQL may read a column of the table whose type is not known. */
    public boolean readsUntyped(String sql, String table) {
        if (!untyped.containsKey(table)) {
            return false;
        }
        String code = new SqlText(sql).withoutComments();
        return EVERY_COLUMN.matcher(code).find()
                || untyped(table).stream()
                        .anyMatch(column -> Pattern.compile("(?iU)(?<!\\w)" + Pattern.quote(column) + "(?!\\w)")
                                .matcher(code)
                                .find());
    }
}
