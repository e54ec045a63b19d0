package io.lakesmith.spec;

import static java.util.Objects.requireNonNull;

import io.lakesmith.formats.omit.Omission;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads a source's {@code extract}, and checks that the source and its tables can take what it lands. */
final class ExtractParser {
    private static final Pattern CLOSING_SEMICOLON = Pattern.compile(";(?:[;\\s]|--[^\\n']*+(?![^\\n]))*+\\z");

    /** Any date serves to try a name. */
    private static final LocalDate SOME_DATE = LocalDate.of(2024, 11, 23);

    private ExtractParser() {}

    static Extract parse(YamlValue value, Source source, Pipeline pipeline, Variables variables) {
        YamlMapping extract = DatabaseParser.mapping(value, Keys.EXTRACT);
        String table = extract.read("table", name -> table(name, variables)).orElse(null);
        String query = extract.read("query", ExtractParser::query).orElse(null);
        Extract.Overlap overlap =
                extract.read("overlap", ExtractParser::overlap).orElse(null);
        String column = extract.text("cursor");
        extract.mistakes().check(() -> checkFormat(value, source));
        extract.mistakes().check(() -> checkFiles(value, source, column != null, pipeline));
        Database database = DatabaseParser.parse(extract, "url", variables);
        if ((table == null) == (query == null)) {
            throw value.mistake(value.path()
                    + (table == null ? " has no table or query. Add one." : " has a table and a query. Remove one."));
        }
        if (column == null && overlap != null) {
            throw extract.require("overlap")
                    .mistake("overlap needs a cursor. Name a column that grows with each change, or remove overlap.");
        }
        Extract.Cursor cursor = column == null
                ? null
                : new Extract.Cursor(
                        column,
                        overlap == null ? Extract.Overlap.NONE : overlap,
                        extract.require("cursor").location());
        if (cursor != null) {
            checkCursor(cursor, source, pipeline);
        }
        return new Extract(database, table, query, cursor, value.location());
    }

    private static String table(YamlValue value, Variables variables) {
        String name = variables.fill(value);
        if (name.indexOf('\0') >= 0) {
            throw value.mistake(value.path() + " holds a zero character, which no table's name can. Remove it.");
        }
        return name;
    }

    private static String query(YamlValue value) {
        String query = CLOSING_SEMICOLON.matcher(value.nonBlankText()).replaceFirst("");
        if (SqlText.VARIABLE.matcher(query).find()) {
            throw value.mistake(value.path() + " goes to the database as it is written, so it cannot use vars."
                    + " Write the value itself, or filter in gold.");
        }
        return query.strip();
    }

    private static Extract.Overlap overlap(YamlValue value) {
        String text = value.text().strip();
        if (text.matches("[0-9]{1,30}(\\.[0-9]{1,30})?")) {
            return new Extract.Overlap(Duration.ZERO, new BigDecimal(text));
        }
        return new Extract.Overlap(
                Fresh.lengthOf(text)
                        .orElseThrow(() -> value.mustBe(
                                "a length of time such as 15m, 1h or 2d, or a number for a cursor of numbers")),
                BigDecimal.ZERO);
    }

    private static void checkCursor(Extract.Cursor cursor, Source source, Pipeline pipeline) {
        if (Omission.of(source.options()).kept(List.of(cursor.column())).isEmpty()) {
            throw cursor.location()
                    .mistake("the cursor " + cursor.column() + " is under omit, but the lake must keep its greatest"
                            + " value. Take it out of omit, or choose another cursor.");
        }
        Extract.readers(source.name(), pipeline)
                .filter(silver -> silver.changes() != null && silver.changes().snapshots() != null)
                .findFirst()
                .ifPresent(silver -> {
                    throw cursor.location()
                            .mistake("a cursor lands only newer rows, and silver." + silver.name()
                                    + " has snapshots: true, which would delete all others. Remove cursor,"
                                    + " or put latest_by: " + cursor.column() + " in place of snapshots.");
                });
    }

    private static void checkFormat(YamlValue value, Source source) {
        String format = source.options().format();
        if (format != null && !format.equals("parquet")) {
            throw value.mistake("extract lands Parquet files, and source " + source.name()
                    + " is set to read the format " + format + ". Remove format, and the settings that go with it.");
        }
    }

    /** The source's files must leave a name for what lands, and no other source with extract may read that. */
    private static void checkFiles(YamlValue value, Source source, boolean incremental, Pipeline pipeline) {
        String name = incremental
                ? LandedName.ofIncrement(source, SOME_DATE, Instant.EPOCH)
                : LandedName.ofCopy(source, SOME_DATE);
        Map<String, YamlValue> written =
                requireNonNull(value.document().root().entries().get("sources")).entries();
        for (Source other : pipeline.sources().values()) {
            if (!other.name().equals(source.name())
                    && other.globs().stream().anyMatch(glob -> glob.matches(name))
                    && requireNonNull(written.get(other.name())).entries().containsKey("extract")) {
                throw other.location()
                        .mistake("source " + other.name() + " would also read what extract lands for " + source.name()
                                + ", such as " + name + ". Give each a folder of its own, as in files: \""
                                + other.name() + "/{date}/*\".");
            }
        }
    }
}
