package io.lakesmith.engine.extract;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.spec.QuotedName;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code table} may mean. Each part is quoted on its way to the database, so a name is never SQL. */
record TableName(String written) {
    private static final String PART = QuotedName.PATTERN + "|[^.\"]++";
    private static final Pattern DOTTED = Pattern.compile("(?:" + PART + ")(?:\\.(?:" + PART + "))*+");
    private static final int MOST_NAMES_TO_COMPARE = 10_000;
    private static final int LONGEST_HINT = 400;

    /**
     * Each a table after its schema, if any. The likeliest come first: the name as it is spelt, and only then in the case
     * that the database gives to names without quotes.
     */
    List<List<String>> readings(DatabaseMetaData database) throws SQLException {
        UnaryOperator<String> fold = database.storesUpperCaseIdentifiers()
                ? name -> name.toUpperCase(Locale.ROOT)
                : name -> name.toLowerCase(Locale.ROOT);
        return Stream.concat(readings(UnaryOperator.identity()), readings(fold))
                .filter(parts -> !parts.contains(""))
                .distinct()
                .toList();
    }

    private Stream<List<String>> readings(UnaryOperator<String> fold) {
        List<List<String>> readings = new ArrayList<>();
        if (DOTTED.matcher(written).matches()) {
            readings.add(Pattern.compile(PART)
                    .matcher(written)
                    .results()
                    .map(found -> found.group().startsWith("\"")
                            ? QuotedName.unquoted(found.group())
                            : fold.apply(found.group()))
                    .toList());
        }
        readings.add(List.of(fold.apply(written)));
        for (int dot = written.indexOf('.'); dot >= 0; dot = written.indexOf('.', dot + 1)) {
            readings.add(List.of(fold.apply(written.substring(0, dot)), fold.apply(written.substring(dot + 1))));
        }
        return readings.stream();
    }

    static String quoted(List<String> parts, String quote) {
        return parts.stream().map(part -> QuotedName.of(part, quote)).collect(Collectors.joining("."));
    }

    /** The mistake of naming a table that the database lacks, with the nearest that it has. */
    LakesmithException missing(Target target, Connection connection) throws SQLException {
        SortedSet<String> names = new TreeSet<>();
        try (ResultSet tables = connection.getMetaData().getTables(null, null, "%", null)) {
            while (names.size() < MOST_NAMES_TO_COMPARE && tables.next()) {
                String schema = tables.getString("TABLE_SCHEM");
                String name = tables.getString("TABLE_NAME");
                if (String.valueOf(tables.getString("TABLE_TYPE")).matches("(?!SYSTEM).*(TABLE|VIEW)")
                        && !"information_schema".equalsIgnoreCase(schema)) {
                    boolean plain = schema == null || (!written.contains(".") && schema.equals(connection.getSchema()));
                    names.add(plain ? name : schema + "." + name);
                }
            }
        }
        String hint = names.isEmpty() ? "It shows none to this user." : Nearest.hint(written, names);
        return target.extract()
                .location()
                .mistake(target.extract().database() + " has no table " + written + ". "
                        + (hint.length() > LONGEST_HINT ? "Give its name as SCHEMA.TABLE, or SQL under query." : hint));
    }
}
