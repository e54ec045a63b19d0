package io.lakesmith.spec;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Turns the files of a pipeline folder into a validated {@link Pipeline}. The engine analyses the SQL later. */
public final class PipelineParser {
    private PipelineParser() {}

    /**
     * @param varOverrides the values of {@code --var}, by name
     * @throws LakesmithException for the first mistake, with its file, its line and the nearest valid name
     */
    public static Pipeline parse(PipelineText text, Map<String, String> varOverrides) {
        YamlMapping top = new YamlDocument(text.yaml()).root().mapping(Keys.PIPELINE);
        YamlValue name = top.require("name");
        Variables variables = Variables.parse(top.entriesOf("vars"), varOverrides);
        Map<String, Source> sources = NameRule.TABLE.parseEach(top.entriesOf("sources"), SourceParser::parse);
        Map<String, SilverTable> silver = NameRule.TABLE.parseEach(
                top.entriesOf("silver"), new SilverParser(sources, top.entriesOf("silver"), variables)::parse);
        Map<String, GoldTable> gold = new GoldParser(text.goldSql(), sources.keySet(), silver.keySet(), variables)
                .parse(top.entriesOf("gold"));
        if (sources.isEmpty() && gold.isEmpty()) {
            throw top.self()
                    .mistake("the pipeline has no sources. Add one, as in sources: {orders: {files: \"*.csv\"}},"
                            + " or write gold/NAME.sql over another pipeline's tables.");
        }
        Pipeline pipeline = new Pipeline(
                NameRule.PIPELINE.check(name.text(), name.location()),
                top.text("description"),
                top.text("raw"),
                top.get("schedule").map(Schedule::parse).orElse(null),
                top.get("catalog")
                        .map(value -> NameRule.DATABASE.check(value.text(), value.location()))
                        .orElse(null),
                sparkSettings(top.entriesOf("spark")),
                variables.values(),
                FeedSources.mark(sources, silver.values()),
                silver,
                gold,
                top.choosesSecond("publish", "each", "together"));
        ReferencedTables.check(pipeline);
        return pipeline.with(pipeline.spark(), Transfers.parse(top, pipeline, variables));
    }

    private static Map<String, String> sparkSettings(Map<String, YamlValue> entries) {
        Map<String, String> settings = new LinkedHashMap<>();
        entries.forEach((key, value) -> {
            if (!key.matches("spark\\.\\S+")) {
                String prefix = key.startsWith("fs.") || key.startsWith("dfs.") ? "spark.hadoop." : "spark.";
                throw value.mistake("\"" + key + "\" is no Spark setting. Did you mean " + prefix + key + "?");
            }
            settings.put(key, value.text());
        });
        return Collections.unmodifiableMap(settings);
    }
}
