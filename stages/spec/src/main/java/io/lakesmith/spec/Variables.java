package io.lakesmith.spec;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values of {@code vars} with the overrides applied. Each keeps the type of its default. */
record Variables(Map<String, Object> values, Reading reading) {
    private static final String SECTION = "vars.";
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{([^}\\n]*)(}?)");

    static Variables parse(Map<String, YamlValue> defaults, Map<String, String> overrides, Reading reading) {
        Map<String, Object> values = new LinkedHashMap<>();
        NameRule.VARIABLE
                .parseEach(defaults, (name, value) -> typed(value), reading.mistakes())
                .forEach((name, part) -> part.optional()
                        .ifPresentOrElse(
                                value -> values.put(name, value),
                                () -> reading.doubts().allow(SECTION + name)));
        overrides.forEach((name, text) -> reading.mistakes().check(() -> {
            Object original = values.get(name);
            if (original == null) {
                reading.excuse(SECTION + name);
                throw wrongFlag(
                        new Location(YamlDocument.PIPELINE, 1),
                        name + ": pipeline.yaml has no such name under vars. " + Nearest.hint(name, values.keySet()));
            }
            values.put(name, override(name, text, original, requireNonNull(defaults.get(name))));
        }));
        return new Variables(Collections.unmodifiableMap(values), reading);
    }

    /** The SQL of a derived column, a check or delete_when. */
    Sql expression(YamlValue value) {
        reading.expressions().add(value.sql());
        return check(value.sql());
    }

    /** Returns the SQL if every {@code ${name}} outside its comments is defined. */
    Sql check(Sql sql) {
        SqlText text = new SqlText(sql.text());
        String code = text.withoutComments();
        Mistakes.inEach(REFERENCE.matcher(code).results().toList(), reference -> {
            long line =
                    code.chars().limit(reference.start()).filter(c -> c == '\n').count();
            lookUp(reference, sql.location().down((int) line));
        });
        if (!reading.mistakes().isEmpty()) {
            text.variables().stream()
                    .filter(name -> !values.containsKey(name))
                    .forEach(name -> reading.excuse(SECTION + name));
        }
        return sql;
    }

    /** Whether a parser of SQL can get past its variables, defined or not. */
    static boolean areWellFormed(Sql sql) {
        return REFERENCE
                .matcher(new SqlText(sql.text()).withoutComments())
                .results()
                .allMatch(reference -> reference.group().matches("\\$\\{[A-Za-z_]\\w*}"));
    }

    /** A value that is no SQL, such as a URL, with the plain text of each variable in place of its name. */
    String fill(YamlValue value) {
        return REFERENCE.matcher(value.nonBlankText()).replaceAll(reference -> {
            Object filled = lookUp(reference, value.location());
            return Matcher.quoteReplacement(
                    filled instanceof BigDecimal number ? number.toPlainString() : filled.toString());
        });
    }

    private Object lookUp(MatchResult reference, Location location) {
        String name = reference.group(1);
        if (reference.group(2).isEmpty()) {
            throw location.mistake("${ is never closed. Write a variable as ${name}.");
        }
        Object value = values.get(name);
        if (value == null) {
            reading.excuse(SECTION + name);
            throw location.mistake("${" + name + "} is not defined under vars in pipeline.yaml. "
                    + Nearest.hint(name, values.keySet()));
        }
        return value;
    }

    private static Object typed(YamlValue value) {
        String text = value.text();
        if (!value.isUnquoted()) {
            return text;
        }
        if (text.matches("-?(0|[1-9][0-9]{0,17})")) {
            return Long.valueOf(text);
        }
        if (text.matches("-?(0|[1-9][0-9]{0,18})(\\.[0-9]{1,19})?")) {
            return new BigDecimal(text);
        }
        return isBoolean(text) ? Boolean.valueOf(text) : text;
    }

    private static Object override(String name, String text, Object original, YamlValue definition) {
        if (original instanceof String) {
            return text;
        }
        if (original instanceof Boolean && isBoolean(text)) {
            return Boolean.valueOf(text);
        }
        if (original instanceof Long && text.matches("[-+]?[0-9]{1,18}")) {
            return Long.valueOf(text);
        }
        if (original instanceof BigDecimal && text.matches("[-+]?([0-9]{1,19}|[0-9]{0,19}\\.[0-9]{1,19})")) {
            return new BigDecimal(text);
        }
        String expected = original instanceof Boolean
                ? "true or false"
                : original instanceof Long ? "a whole number" : "a number";
        throw wrongFlag(
                definition.location(),
                name + "=" + text + ": the value must be " + expected + ", like its default " + original + " ("
                        + definition.location() + ").");
    }

    private static LakesmithException wrongFlag(Location location, String problem) {
        return new DefinitionException(new Mistake(location, "--var " + problem, "--var " + problem), null);
    }

    private static boolean isBoolean(String text) {
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
    }
}
