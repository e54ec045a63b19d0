package io.lakesmith.spec;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the keys of a silver table that concern deletes and history.
 *
 * @param stored the declared columns that are in the table
 */
record ChangesParser(
        YamlMapping table,
        Part<Parentage> parentage,
        Part<List<String>> stored,
        Part<List<String>> key,
        Part<List<String>> latestBy) {
    private static final List<String> KEYS = List.of("delete_when", "history", "snapshots", "feed");
    private static final double DEFAULT_MAX_DELETED = 0.5;

    /** Empty for a table that has none of these keys. */
    Optional<Changes> parse(Variables variables) {
        Mistakes mistakes = table.mistakes();
        Sql deleteWhen = table.read("delete_when", variables::expression).orElse(null);
        Part<Optional<Changes.Snapshots>> copies = mistakes.attempt(this::snapshots);
        Part<Optional<Feed>> named = mistakes.attempt(() -> table.get("feed").map(value -> value.oneOf(Feed.class)));
        Part<Optional<List<String>>> tracked =
                mistakes.attempt(() -> given("history").map(this::tracked));
        Changes.Snapshots snapshots = copies.get().orElse(null);
        Feed feed = named.get().orElse(null);
        YamlValue first =
                KEYS.stream().flatMap(name -> given(name).stream()).findFirst().orElse(null);
        if (first == null) {
            return Optional.empty();
        }
        if (!mistakes.check(() -> check(first, feed, snapshots))) {
            throw mistakes.known();
        }
        return Optional.of(new Changes(
                deleteWhen,
                tracked.get().orElse(null),
                feed != null
                        ? Feed.TIME
                        : snapshots != null
                                ? Source.DATE_COLUMN
                                : latestBy.get().get(0),
                snapshots,
                feed));
    }

    /** The columns that order the records of one key, before their file and line do. */
    List<String> order(@Nullable Changes changes) {
        List<String> latestBy = this.latestBy.orElse(List.of());
        if (changes != null && changes.snapshots() != null) {
            return Stream.concat(Stream.of(Source.DATE_COLUMN), latestBy.stream())
                    .distinct()
                    .toList();
        }
        if (changes == null || changes.feed() == null) {
            return latestBy;
        }
        if (latestBy.isEmpty()) {
            return List.of(Feed.POSITION);
        }
        return changes.feed() == Feed.DMS
                ? Stream.concat(Stream.of(Feed.PHASE), latestBy.stream()).toList()
                : latestBy;
    }

    /** A switch that is off counts as not given. */
    private Optional<YamlValue> given(String name) {
        return table.get(name)
                .filter(value -> !(name.equals("history") || name.equals("snapshots"))
                        || (name.equals("history") && !value.isScalar())
                        || value.flag());
    }

    private void check(YamlValue setting, @Nullable Feed feed, Changes.@Nullable Snapshots snapshots) {
        List<String> order = latestBy.get();
        if (key.get().isEmpty()) {
            throw table.lacking(setting, setting.path() + " needs to know which records mean the same row. Add key.");
        }
        if (feed == null && snapshots == null && order.isEmpty()) {
            throw table.lacking(
                    setting,
                    setting.path()
                            + " needs the order of a key's records. Add latest_by, or snapshots: true for full copies.");
        }
        if (parentage.get().parent() != null) {
            throw setting.mistake(
                    setting.path()
                            + " does not go with parent, as a child table follows the deletes of its parent. Remove one of the two.");
        }
        for (String column : key.get()) {
            if (!stored.get().contains(column) && !column.startsWith("_")) {
                throw table.require("key")
                        .mistake(setting.path() + " finds rows by their key, but " + column
                                + " has stored: false. Store it.");
            }
        }
        if (feed != null) {
            for (String other : List.of("snapshots", "each")) {
                given(other).ifPresent(value -> {
                    throw value.mistake(
                            other + " does not go with feed, whose records are single events. Remove one of the two.");
                });
            }
        }
    }

    private Optional<Changes.Snapshots> snapshots() {
        YamlValue setting = given("snapshots").orElse(null);
        if (setting == null) {
            Stream.of("max_deleted", "accept_deleted")
                    .flatMap(name -> table.get(name).stream())
                    .findFirst()
                    .ifPresent(value -> {
                        throw table.lacking(
                                value, value.path() + " applies to full copies. Add snapshots: true, or remove it.");
                    });
            return Optional.empty();
        }
        Part<String> dated = table.mistakes().attempt(() -> parentage.get().pathDate(setting));
        if (key.orElse(List.of()).contains(Source.DATE_COLUMN)) {
            table.mistakes()
                    .note(table.require("key")
                            .mistake("with snapshots, a key is followed from date to date. Remove _date from it."));
        }
        Changes.Snapshots snapshots = new Changes.Snapshots(
                table.read("max_deleted", YamlValue::share).orElse(DEFAULT_MAX_DELETED),
                table.read("accept_deleted", dates -> YamlValue.each(dates.items(), ChangesParser::date))
                        .orElse(List.of()));
        dated.get();
        return Optional.of(snapshots);
    }

    private static String date(YamlValue value) {
        try {
            return LocalDate.parse(value.text()).toString();
        } catch (DateTimeParseException e) {
            throw value.mustBe("a date such as 2024-01-03");
        }
    }

    private List<String> tracked(YamlValue history) {
        if (history.isScalar() || history.mapping(Keys.HISTORY).get("track").isEmpty()) {
            return stored.get().stream()
                    .filter(column ->
                            !key.get().contains(column) && !latestBy.get().contains(column))
                    .toList();
        }
        return ColumnReference.among(stored.get()).requiredList(history.mapping(Keys.HISTORY), "track");
    }
}
