package io.lakesmith.formats.text;

import io.lakesmith.formats.ColumnNames;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A regular expression whose named groups are columns. Java allows only letters and digits in a group's name, so the
 * groups are renamed, which admits {@code (?<user_id>...)} and Python's {@code (?P<user_id>...)}.
 *
 * @param regex in which the group of column i is called {@link #group}(i)
 */
public record LinePattern(Pattern regex, List<String> columns) implements Serializable {
    /** Quoted text, escapes and character classes come first, so that nothing inside them is taken for a group. */
    private static final Pattern TOKEN = Pattern.compile(
            "\\\\Q.*?(?:\\\\E|$)|\\\\k<(?<reference>[^>]+)>|\\\\.|\\[\\^?]?(?:\\\\.|[^]\\\\])*+]|\\(\\?P?<(?<name>[^=!>][^>]*)>",
            Pattern.DOTALL);

    /** @throws IllegalArgumentException with a message for the user, if the pattern is not valid or names no column */
    public static LinePattern compile(String pattern) {
        List<String> names = new ArrayList<>();
        String renamed = TOKEN.matcher(pattern).replaceAll(token -> Matcher.quoteReplacement(renamed(token, names)));
        try {
            Pattern regex = Pattern.compile(renamed, Pattern.DOTALL);
            if (names.isEmpty()) {
                throw new IllegalArgumentException("the pattern names no column. Write each one as (?<name>...).");
            }
            return new LinePattern(regex, ColumnNames.unique(names));
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(
                    "the pattern is no valid regular expression (" + e.getDescription() + ").", e);
        }
    }

    static String group(int column) {
        return "column" + column;
    }

    private static String renamed(MatchResult token, List<String> names) {
        String reference = token.group(1);
        String name = token.group(2);
        if (name != null) {
            names.add(name);
            return "(?<" + group(names.size() - 1) + ">";
        }
        return reference != null && names.contains(reference)
                ? "\\k<" + group(names.indexOf(reference)) + ">"
                : token.group();
    }
}
