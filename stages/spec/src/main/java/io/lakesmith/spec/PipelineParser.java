package io.lakesmith.spec;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Turns the files of a pipeline folder into a validated {@link Pipeline}. The engine analyses the SQL later. */
public final class PipelineParser {
    private static final String NAMELESS = "pipeline";

    private final Reading reading = new Reading(new Mistakes());
    private final Mistakes mistakes = reading.mistakes();
    private final Doubts doubts = reading.doubts();

    private PipelineParser() {}

    /**
     * @param varOverrides the values of {@code --var}, by name
     * @throws LakesmithException for all mistakes, each with its file, its line and the nearest valid name
     */
    public static Pipeline parse(PipelineText text, Map<String, String> varOverrides) {
        Map<String, Supplier<String>> gold = new LinkedHashMap<>();
        text.goldSql().forEach((name, sql) -> gold.put(name, () -> sql));
        return draft(text::yaml, gold, varOverrides).sound();
    }

    /** Reads all that it can. The suppliers give the files' text, or throw the mistake that a file is none. */
    @Internal
    public static Draft draft(
            Supplier<String> yaml, Map<String, Supplier<String>> goldSql, Map<String, String> varOverrides) {
        return new PipelineParser().read(yaml, goldSql, varOverrides);
    }

    private Draft read(Supplier<String> yaml, Map<String, Supplier<String>> goldSql, Map<String, String> overrides) {
        Map<String, Part<String>> sqlFiles = new LinkedHashMap<>();
        goldSql.forEach((name, text) -> sqlFiles.put(name, mistakes.attempt(text)));
        YamlMapping top = mistakes.attempt(() -> top(yaml.get())).optional().orElseGet(this::unreadable);
        String name = top.readRequired("name", value -> NameRule.PIPELINE.check(value.text(), value.location()))
                .orElse(NAMELESS);
        Variables variables = Variables.parse(section(top, "vars", "vars").orElse(Map.of()), overrides, reading);

        Map<String, YamlValue> sourceEntries = section(top, "sources", "bronze").orElse(Map.of());
        Map<String, Part<Source>> sourceParts = NameRule.TABLE.parseEach(sourceEntries, SourceParser::parse, mistakes);
        Map<String, Source> sources = withStandIns(sourceParts, sourceEntries);

        Map<String, YamlValue> silverEntries = section(top, "silver", "silver").orElse(Map.of());
        Map<String, SilverTable> silver = silver(
                NameRule.TABLE.parseEach(
                        silverEntries, new SilverParser(sources, silverEntries, variables)::parse, mistakes),
                sourceParts);

        Part<Map<String, YamlValue>> goldEntries = section(top, "gold", "gold");
        GoldParser goldParser = new GoldParser(sqlFiles, sources.keySet(), silverEntries.keySet(), variables);
        Map<String, Part<GoldTable>> goldParts = goldParser.parse(goldEntries.orElse(Map.of()));
        if (goldEntries.optional().isEmpty()) {
            // Any of them may be a model, whose columns are not those of its query.
            goldParts.replaceAll((table, part) -> part.failed());
        }
        Map<String, GoldTable> gold = kept("gold.", goldParts, "_metrics");
        if (sources.isEmpty() && goldParts.isEmpty() && !doubts.mayExist("bronze.*")) {
            mistakes.note(top.self()
                    .mistake("the pipeline has no sources. Add one, as in sources: {orders: {files: \"*.csv\"}},"
                            + " or write gold/NAME.sql over another pipeline's tables."));
        }

        Part<Map<String, String>> spark = mistakes.attempt(() -> sparkSettings(top.entriesOf("spark")));
        Pipeline pipeline = new Pipeline(
                name,
                top.text("description"),
                top.text("raw"),
                top.read("schedule", Schedule::parse).orElse(null),
                top.read("catalog", value -> NameRule.DATABASE.check(value.text(), value.location()))
                        .orElse(null),
                spark.orElse(Map.of()),
                variables.values(),
                FeedSources.mark(sources, silver.values(), mistakes),
                Collections.unmodifiableMap(silver),
                Collections.unmodifiableMap(gold),
                top.choosesSecond("publish", "each", "together"));
        List<Check> unsound = ReferencedTables.check(pipeline, reading);
        if (!unsound.isEmpty()) {
            // The pipeline has views of these maps.
            silver.replaceAll((key, table) -> table.without(unsound, table.maxRejected()));
            gold.replaceAll((key, table) -> table.without(unsound));
        }
        Transfers transfers = mistakes.attempt(() -> Transfers.parse(top, pipeline, variables))
                .orElse(Transfers.NONE);
        List<Sql> queries = goldParts.keySet().stream()
                .filter(table -> !gold.containsKey(table))
                .flatMap(table -> goldParser.written(table).stream())
                .toList();
        return new Draft(
                pipeline.with(pipeline.spark(), transfers),
                mistakes,
                doubts,
                toParse(queries),
                toParse(reading.expressions()),
                !spark.isFlawed());
    }

    /** Without a mistake, all SQL is in the pipeline itself. */
    private List<Sql> toParse(Collection<Sql> sql) {
        return mistakes.isEmpty()
                ? List.of()
                : sql.stream().filter(Variables::areWellFormed).toList();
    }

    private YamlMapping top(String yaml) {
        return new YamlDocument(YamlDocument.PIPELINE, yaml, reading).root().mapping(Keys.PIPELINE);
    }

    /** Stands in for a file that cannot be read. Nothing is known of any key. */
    private YamlMapping unreadable() {
        return new YamlMapping(top("{}").self(), Map.of(), Set.copyOf(Keys.PIPELINE), Map.of());
    }

    /**
     * The entries under a key. If it is unreadable, or absent while an unknown key may be meant as it, any name may be
     * among them.
     *
     * @param prefix what stands before those names elsewhere
     */
    private Part<Map<String, YamlValue>> section(YamlMapping top, String key, String prefix) {
        Part<Map<String, YamlValue>> entries =
                mistakes.attempt(() -> top.get(key).map(YamlValue::entries).orElse(Map.of()));
        if (entries.optional().isEmpty()
                || (entries.get().isEmpty() && top.strays().stream().anyMatch(stray -> !stray.isScalar()))) {
            doubts.allow(prefix + ".*");
        }
        return entries;
    }

    private static Map<String, Source> withStandIns(Map<String, Part<Source>> parts, Map<String, YamlValue> entries) {
        Map<String, Source> sources = new LinkedHashMap<>();
        entries.forEach((name, entry) ->
                sources.put(name, requireNonNull(parts.get(name)).orElse(SourceParser.standIn(name, entry))));
        return sources;
    }

    private static boolean failed(Map<String, ? extends Part<?>> parts, String name) {
        return requireNonNull(parts.get(name)).optional().isEmpty();
    }

    /** A table fails with the source or the parent that it reads. */
    private Map<String, SilverTable> silver(Map<String, Part<SilverTable>> parts, Map<String, Part<Source>> sources) {
        Map<String, Part<SilverTable>> tables = new LinkedHashMap<>(parts);
        parts.forEach((name, part) -> part.optional()
                .filter(table -> table.sources().stream().anyMatch(source -> failed(sources, source))
                        || (table.parent() != null && failed(parts, table.parent())))
                .ifPresent(table -> tables.put(name, part.failed())));
        return kept("silver.", tables, "_history");
    }

    /** @param suffix that of the second table which one of this layer may give */
    private <T> Map<String, T> kept(String layer, Map<String, Part<T>> parts, String suffix) {
        Map<String, T> tables = new LinkedHashMap<>();
        parts.forEach((name, part) -> {
            part.optional()
                    .ifPresentOrElse(table -> tables.put(name, table), () -> doubts.leaveUnchecked(layer + name));
            if (part.isFlawed()) {
                doubts.markFlawed(layer + name);
                doubts.allow(layer + name + suffix);
            }
        });
        return tables;
    }

    private Map<String, String> sparkSettings(Map<String, YamlValue> entries) {
        Map<String, String> settings = new LinkedHashMap<>();
        entries.forEach((key, value) -> mistakes.check(() -> {
            if (!key.matches("spark\\.\\S+")) {
                String prefix = key.startsWith("fs.") || key.startsWith("dfs.") ? "spark.hadoop." : "spark.";
                throw value.mistake("\"" + key + "\" is no Spark setting. Did you mean " + prefix + key + "?");
            }
            settings.put(key, value.text());
        }));
        return Collections.unmodifiableMap(settings);
    }
}
