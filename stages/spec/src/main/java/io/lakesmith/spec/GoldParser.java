package io.lakesmith.spec;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Nearest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Joins the SQL files in gold/ with their optional entries under {@code gold}.
 *
 * @param sqlFiles one that is not text has failed
 */
record GoldParser(Map<String, Part<String>> sqlFiles, Set<String> sources, Set<String> silver, Variables variables) {
    private static final List<String> CHART_TYPES = List.of("bar", "line", "pie");
    private static final List<String> MODEL_KINDS = List.of("linear_regression");
    private static final double DEFAULT_SPLIT = 0.75;
    private static final double DEFAULT_REG_PARAM = 0.5;

    /** The tables with an entry come first, in its order, and then the others by name. */
    Map<String, Part<GoldTable>> parse(Map<String, YamlValue> entries) {
        Mistakes mistakes = variables.reading().mistakes();
        Set<String> names = new LinkedHashSet<>(entries.keySet());
        names.addAll(new TreeSet<>(sqlFiles.keySet()));
        Set<String> wrong = NameRule.TABLE.checkAll(
                names, name -> entries.containsKey(name) ? entries.get(name).location() : startOf(name), mistakes);
        Map<String, Part<GoldTable>> tables = new LinkedHashMap<>();
        for (String name : names) {
            YamlValue entry = entries.get(name);
            Part<GoldTable> table = mistakes.attempt(() -> entry == null
                    ? plain(name)
                    : described(name, entry.unlessRepeatedEmpty().mapping(Keys.GOLD), names));
            tables.put(name, wrong.contains(name) || (entry != null && entry.isRepeated()) ? table.failed() : table);
        }
        return tables;
    }

    /** The text of a table's file, if it holds a query. */
    Optional<Sql> written(String name) {
        return Optional.ofNullable(sqlFiles.get(name))
                .flatMap(Part::optional)
                .map(text -> text.replaceFirst("^\\x{FEFF}", ""))
                .filter(text -> !new SqlText(text).withoutComments().isBlank())
                .map(text -> new Sql(text, startOf(name)));
    }

    private GoldTable plain(String name) {
        return new GoldTable(name, null, sqlFile(name), null, TableLayout.PLAIN, Map.of(), null, false, startOf(name));
    }

    /** It fails only if a mistake leaves its query or its model open. */
    private GoldTable described(String name, YamlMapping table, Set<String> names) {
        Mistakes mistakes = table.mistakes();
        List<Check> checks = new CheckParser(variables, ColumnReference.ANY, Check.OnFail.FAIL).parse(table);
        Map<String, YamlValue> columns = table.entriesOf("columns");
        columns.values()
                .forEach(column ->
                        mistakes.check(() -> column.mapping(Keys.GOLD_COLUMN).require("description")));
        String description = table.text("description");
        Part<Optional<YamlMapping>> modelKeys =
                mistakes.attempt(() -> table.get("model").map(model -> model.mapping(Keys.MODEL)));
        Part<Sql> query =
                mistakes.attempt(() -> query(name, table, modelKeys.get().orElse(null), names));
        Part<Optional<GoldTable.Model>> model =
                mistakes.attempt(() -> modelKeys.get().map(GoldParser::model));
        TableLayout layout = LayoutParser.parse(table, ColumnReference.ANY, ColumnReference.ANY);
        GoldTable.Chart chart = table.read("chart", GoldParser::chart).orElse(null);
        boolean cache = table.flag("cache");
        Map<String, String> descriptions = ColumnParser.descriptions(columns, Keys.GOLD_COLUMN);
        boolean incrementalRequired = table.choosesSecond("incremental", "auto", "required");
        GoldTable parsed = new GoldTable(
                name,
                description,
                query.get(),
                model.get().orElse(null),
                layout,
                Check.conditions(checks, Check.OnFail.FAIL),
                chart,
                cache,
                table.self().location(),
                checks,
                descriptions,
                incrementalRequired);
        return mistakes.attempt(() -> checkMetricsName(parsed, names)).get();
    }

    private Sql query(String name, YamlMapping table, @Nullable YamlMapping model, Set<String> names) {
        String file = startOf(name).file();
        YamlValue from = model == null ? null : model.get("from").orElse(null);
        if (from != null && sqlFiles.containsKey(name)) {
            throw from.mistake("both model.from and " + file + " give the rows of this model. Remove one of them.");
        }
        if (from != null) {
            checkExists(from, names);
            String input = QualifiedName.parse(from.text())
                    .map(QualifiedName::inSql)
                    .orElseGet(() -> from.text().replaceFirst("\\.([0-9].*)", ".`$1`"));
            return new Sql("SELECT * FROM " + input, from.location());
        }
        if (!sqlFiles.containsKey(name)) {
            String hint = sqlFiles.isEmpty() ? "" : " " + Nearest.hint(name, new TreeSet<>(sqlFiles.keySet()));
            if (model != null) {
                model.refuseStrays();
            }
            throw table.lacking(
                    table.self(),
                    "the gold table " + name + " has no query. Write " + file + ", or correct the name." + hint);
        }
        return sqlFile(name);
    }

    private Sql sqlFile(String name) {
        requireNonNull(sqlFiles.get(name)).get();
        return variables.check(written(name)
                .orElseThrow(
                        () -> startOf(name).mistake("the file holds no query. Write a SELECT, or remove the file.")));
    }

    private static Location startOf(String name) {
        return new Location("gold/" + name + ".sql", 1);
    }

    private static GoldTable.Chart chart(YamlValue value) {
        YamlMapping chart = value.mapping(Keys.CHART);
        Part<String> type = chart.readRequired("type", word -> word.oneOf(CHART_TYPES));
        Part<String> x = chart.readRequired("x", YamlValue::nonBlankText);
        Part<List<String>> y = ColumnReference.ANY.readRequired(chart, "y");
        String title = chart.text("title");
        if (type.get().equals("pie") && y.get().size() > 1) {
            throw chart.require("y").mistake("a pie chart shows one column. List one under y, or use type: bar.");
        }
        return new GoldTable.Chart(type.get(), x.get(), y.get(), title);
    }

    private static GoldTable.Model model(YamlMapping model) {
        Part<String> kind = model.readRequired("kind", word -> word.oneOf(MODEL_KINDS));
        Part<String> label = model.readRequired("label", YamlValue::nonBlankText);
        Part<List<String>> features = ColumnReference.ANY.readRequired(model, "features");
        Part<List<String>> key = ColumnReference.ANY.readRequired(model, "key");
        double split = model.read("split", GoldParser::split).orElse(DEFAULT_SPLIT);
        double regParam = model.read("reg_param", YamlValue::nonNegativeNumber).orElse(DEFAULT_REG_PARAM);
        if (features.get().stream().anyMatch(label.get()::equalsIgnoreCase)) {
            throw model.require("features")
                    .mistake(label.get() + " is what the model predicts. Remove it from features.");
        }
        return new GoldTable.Model(kind.get(), label.get(), features.get(), key.get(), split, regParam);
    }

    private static double split(YamlValue value) {
        double split = value.share();
        if (split == 0 || split == 1) {
            throw value.mustBe("above 0 and below 1, to leave rows for both fitting and testing");
        }
        return split;
    }

    private void checkExists(YamlValue from, Set<String> gold) {
        List<String> tables = new ArrayList<>();
        gold.forEach(name -> tables.add("gold." + name));
        silver.forEach(name -> tables.add("silver." + name));
        sources.forEach(name -> tables.add("bronze." + name));
        if (!tables.contains(from.text()) && QualifiedName.parse(from.text()).isEmpty()) {
            from.reading().excuse(from.text());
            throw from.unknown("table", from.text(), tables);
        }
    }

    private static GoldTable checkMetricsName(GoldTable table, Set<String> names) {
        if (table.model() != null && names.stream().anyMatch(table.metricsName()::equalsIgnoreCase)) {
            throw table.location()
                    .mistake("the model " + table.name() + " also gives the table " + table.metricsName()
                            + ", and another gold table has that name. Rename one of them.");
        }
        return table;
    }
}
