package io.lakesmith.runtime;

import io.lakesmith.spark.Sessions;
import io.lakesmith.spec.Pipeline;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The Spark settings that can change what SQL answers, and not only how fast. Telling them needs no session. */
final class AnswerSettings {
    /** Those that are the same everywhere, whatever the user or the cluster gives. */
    static final Map<String, String> FIXED = Map.of(
            "spark.sql.ansi.enabled", "true",
            "spark.sql.session.timeZone", "UTC",
            "spark.sql.variable.substitute", "false",
            "spark.sql.datetime.java8API.enabled", "true",
            "spark.sql.legacy.timeParserPolicy", "CORRECTED",
            "spark.sql.parquet.datetimeRebaseModeInRead", "CORRECTED",
            "spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED",
            "spark.sql.files.ignoreCorruptFiles", "false",
            "spark.sql.files.ignoreMissingFiles", "false");

    private static final Pattern CHOOSABLE = Pattern.compile("spark\\.sql\\.(?:"
            + "(?:ansi|legacy|decimalOperations|parser|function|jsonGenerator|lateralColumnAlias)\\..+"
            + "|caseSensitive|mapKeyDedupPolicy|timestampType|groupByAliases|groupByOrdinal|orderByOrdinal"
            + "|charAsVarchar|readSideCharPadding|chunkBase64String\\.enabled|columnNameOfCorruptRecord"
            + "|json\\.enablePartialResults|stableDerivedColumnAlias\\.enabled|retainGroupColumns"
            + "|optimizer\\.decorrelateSubqueryLegacyIncorrectCountHandling\\.enabled)");

    private AnswerSettings() {}

    /** Whether the setting can change an answer, and is the user's to choose. */
    static boolean isChoosable(String key) {
        return !FIXED.containsKey(key) && CHOOSABLE.matcher(key).matches();
    }

    /** The choosable ones that differ from Spark's defaults. */
    static SortedMap<String, String> chosen(Map<String, String> settings) {
        SortedMap<String, String> chosen = new TreeMap<>();
        settings.forEach((key, given) -> {
            if (isChoosable(key) && !isDefault(key, given.strip())) {
                chosen.put(key, given.strip().replaceFirst("(?i)^true$", "true").replaceFirst("(?i)^false$", "false"));
            }
        });
        return chosen;
    }

    /** The pipeline with the choices of --conf and spark-submit among its own, as {@code --var} is among its variables. */
    static Pipeline appliedTo(Pipeline pipeline, Map<String, String> settings) {
        Map<String, String> spark = new LinkedHashMap<>(pipeline.spark());
        settings.forEach((key, value) -> {
            if (isChoosable(key)) {
                spark.put(key, value);
            }
        });
        return pipeline.with(spark, pipeline.transfers());
    }

    private static boolean isDefault(String key, String value) {
        return Sessions.defaultOf(key).filter(value::equalsIgnoreCase).isPresent();
    }
}
