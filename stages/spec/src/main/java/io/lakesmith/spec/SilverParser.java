package io.lakesmith.spec;

import static java.util.Objects.requireNonNull;

import io.lakesmith.formats.values.ValueRule;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one entry under {@code silver}. */
record SilverParser(Map<String, Source> sources, Map<String, YamlValue> tables, Variables variables) {
    /** It fails only if a mistake leaves open where the rows come from, or which columns and tables there are. */
    SilverTable parse(String name, YamlValue value) {
        YamlMapping table = value.mapping(Keys.SILVER);
        Mistakes mistakes = table.mistakes();
        Part<Parentage> parentage = mistakes.attempt(() -> Parentage.parse(name, table, sources, tables));
        ColumnParser columnParser = new ColumnParser(table, parentage, variables);
        Part<DeclaredColumns> columns = table.readRequired(
                "columns", entries -> DeclaredColumns.parse("silver." + name, entries, columnParser));
        ColumnReference declared = reference -> columns.get().resolve(reference);
        ColumnReference orAdded = reference -> switch (reference.text()) {
            case Source.DATE_COLUMN -> parentage.get().pathDate(reference);
            case SilverTable.INDEX_COLUMN -> parentage.get().index(reference);
            default -> declared.resolve(reference);
        };
        ColumnReference checked = reference ->
                List.of("_file", "_line").contains(reference.text()) ? reference.text() : orAdded.resolve(reference);
        Part<List<String>> key = orAdded.read(table, "key");
        Part<List<String>> latestBy = mistakes.attempt(() -> latestBy(table, key, orAdded));
        ChangesParser changesParser = new ChangesParser(
                table, parentage, mistakes.attempt(() -> columns.get().stored()), key, latestBy);
        Part<Optional<Changes>> parsedChanges = mistakes.attempt(() -> changesParser.parse(variables));
        Part<Optional<Changes>> changesIfNamed =
                mistakes.attempt(() -> parsedChanges.get().map(parsed -> checkHistoryName(name, table, parsed)));
        List<Check> checks = new CheckParser(variables, checked, Check.OnFail.REJECT).parse(table);
        TableLayout layout = LayoutParser.parse(
                table,
                column -> columns.get().stored(declared.resolve(column), column),
                date -> columns.get().date(orAdded.resolve(date), date));
        double maxNullFraction =
                table.read("max_null_fraction", YamlValue::share).orElse(1.0);
        double maxRejected = table.read("max_rejected", YamlValue::share).orElse(SilverTable.DEFAULT_MAX_REJECTED);
        boolean cache = table.flag("cache");
        String description = table.text("description");

        Changes changes = changesIfNamed.get().orElse(null);
        FeedInput feed = mistakes.attempt(() -> feedInput(table, parentage.get(), columns.get(), changes))
                .orElse(Optional.empty())
                .orElse(null);
        List<String> order = changesParser.order(changes);
        List<SilverColumn.Input> ofFeed = changes == null || changes.feed() == null
                ? List.of()
                : Feed.columns(order, table.require("feed").location());
        List<String> sourceNames =
                parentage.get().sources().stream().map(Source::name).toList();
        return new SilverTable(
                name,
                sourceNames.get(0),
                Stream.concat(columns.get().all().stream(), ofFeed.stream()).toList(),
                key.orElse(List.of()),
                order.isEmpty() ? null : order.get(0),
                layout,
                maxNullFraction,
                Check.conditions(checks, Check.OnFail.REJECT),
                maxRejected,
                cache,
                value.location(),
                sourceNames,
                parentage.get().parent(),
                parentage.get().each(),
                Stream.concat(columns.get().unstored().stream(), ofFeed.stream().map(SilverColumn::name))
                        .toList(),
                order,
                changes,
                feed,
                checks,
                description,
                columns.get().descriptions());
    }

    private static List<String> latestBy(YamlMapping table, Part<List<String>> key, ColumnReference columns) {
        YamlValue written = table.get("latest_by").orElse(null);
        if (written == null) {
            return List.of();
        }
        if (key.optional().filter(List::isEmpty).isPresent()) {
            throw table.lacking(
                    written,
                    "latest_by chooses among rows with the same key, but "
                            + table.self().path() + " has no key. Add one.");
        }
        return columns.requiredList(table, "latest_by");
    }

    private Changes checkHistoryName(String name, YamlMapping table, Changes changes) {
        if (changes.tracked() != null && tables.keySet().stream().anyMatch((name + "_history")::equalsIgnoreCase)) {
            throw table.require("history")
                    .mistake("history gives the table " + name
                            + "_history, and another silver table has that name. Rename one of them.");
        }
        return changes;
    }

    private Optional<FeedInput> feedInput(
            YamlMapping table, Parentage parentage, DeclaredColumns columns, @Nullable Changes changes) {
        Feed feed = changes == null ? null : changes.feed();
        YamlValue chosen = table.get("feed_table").orElse(null);
        if (chosen != null && feed != Feed.DEBEZIUM) {
            throw table.lacking(
                    chosen, "feed_table chooses among Debezium's events. Add feed: debezium, or remove it.");
        }
        List<SilverColumn.Input> inputs = columns.all().stream()
                .filter(SilverColumn.Input.class::isInstance)
                .map(SilverColumn.Input.class::cast)
                .toList();
        FeedInput input = null;
        String parent = parentage.parent();
        if (parent != null) {
            input = parse(parent, requireNonNull(tables.get(parent))).feed();
        } else if (changes != null && feed != null) {
            input = new FeedInput(
                    feed,
                    chosen == null
                            ? List.of()
                            : chosen.someItems().stream()
                                    .map(name -> name.nonBlankText().toLowerCase(Locale.ROOT))
                                    .toList(),
                    feed == Feed.DMS ? FeedInput.fieldsOf(inputs) : List.of(),
                    changes.tracked() != null);
        }
        for (SilverColumn.Input column : inputs) {
            if (column.rule().formats().contains(ValueRule.BASE64)
                    && (input == null || input.feed() != Feed.DEBEZIUM)) {
                table.refuseStrays();
                throw column.location()
                        .mistake("formats: [base64] reads Debezium's decimals. Add feed: debezium, or remove it.");
            }
        }
        return Optional.ofNullable(input);
    }
}
