package io.lakesmith.runtime;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.cluster.ClusterSettings;
import io.lakesmith.spark.Sessions;
import io.lakesmith.spark.SqlWarmUp;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;

/** Starts Spark. A setting that the user or the cluster gave always wins over a default here. */
final class SparkSessions {
    /** Every choosable setting that a session of this process has had. A thread must not keep another session's. */
    private static final Set<String> EVER_CHOSEN = ConcurrentHashMap.newKeySet();

    /** For Spark inside this process, where nothing crosses a network and a task is cheap. docs/tuning.md has the figures. */
    private static final Map<String, String> EMBEDDED = Map.ofEntries(
            Map.entry("spark.master", "local[*]"),
            Map.entry("spark.driver.host", "127.0.0.1"),
            Map.entry("spark.driver.bindAddress", "127.0.0.1"),
            Map.entry("spark.ui.enabled", "false"),
            Map.entry("spark.ui.showConsoleProgress", "false"),
            Map.entry("spark.broadcast.compress", "false"),
            Map.entry("spark.shuffle.checksum.enabled", "false"),
            Map.entry("spark.shuffle.file.buffer", "256k"),
            Map.entry("spark.sql.ui.explainMode", "simple"),
            Map.entry("spark.sql.files.maxPartitionBytes", "32m"),
            Map.entry(
                    "spark.sql.shuffle.partitions",
                    Integer.toString(8 * Runtime.getRuntime().availableProcessors())));

    /** With no web page to show it, what Spark remembers of past work would only fill a process that stays up. */
    private static final Map<String, String> FORGETFUL = Map.of(
            "spark.ui.retainedJobs", "10",
            "spark.ui.retainedStages", "10",
            "spark.ui.retainedTasks", "100",
            "spark.sql.ui.retainedExecutions", "10");

    private SparkSessions() {}

    static SparkSession open(String name, Map<String, String> given, Storage storage) {
        Map<String, String> settings = new HashMap<>();
        boolean embedded = isEmbedded(given);
        if (embedded) {
            settings.putAll(EMBEDDED);
            if (!Boolean.parseBoolean(given.get("spark.ui.enabled"))) {
                settings.putAll(FORGETFUL);
            }
            Sessions.stayOnLoopback();
        }
        settings.put("spark.app.name", name);
        settings.putAll(given);
        if (!embedded) {
            ClusterSettings.addTo(settings);
        }
        // The cluster's defaults may name another zone or no ANSI mode, and the tables must not depend on where they
        // are built.
        settings.putAll(AnswerSettings.FIXED);
        try {
            storage.shareBuckets();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        SparkSession session = shared(settings).newSession();
        settings.forEach((key, value) -> {
            if (session.conf().isModifiable(key)) {
                set(session, key, value);
            }
        });
        settings.keySet().stream().filter(AnswerSettings::isChoosable).forEach(EVER_CHOSEN::add);
        Configuration hadoop = storage.configuration();
        hadoop.forEach(entry -> {
            String[] sources = hadoop.getPropertySources(entry.getKey());
            if (sources != null && List.of(sources).contains("programmatically")) {
                session.conf().set(entry.getKey(), entry.getValue());
            }
        });
        return session;
    }

    static boolean isEmbedded(Map<String, String> given) {
        return given.getOrDefault("spark.master", "local").startsWith("local");
    }

    private static void set(SparkSession session, String key, String value) {
        try {
            session.conf().set(key, value);
        } catch (IllegalArgumentException e) {
            throw refused(e);
        }
    }

    private static LakesmithException refused(IllegalArgumentException cause) {
        return new LakesmithException(
                ExitCode.USAGE,
                "Spark refuses a setting: " + cause.getMessage() + ". Check --conf, and spark in pipeline.yaml.",
                cause);
    }

    /** The given settings that a session does not follow. */
    static List<String> overruled(Map<String, String> given) {
        return AnswerSettings.FIXED.entrySet().stream()
                .filter(fixed ->
                        !given.getOrDefault(fixed.getKey(), fixed.getValue()).equalsIgnoreCase(fixed.getValue()))
                .map(fixed -> fixed.getKey() + " stays " + fixed.getValue())
                .sorted()
                .toList();
    }

    /** Makes it the calling thread's session. Tasks outside a SQL query learn its settings only from the thread's properties. */
    static void activate(SparkSession session, Map<String, String> given) {
        SparkSession.setActiveSession(session);
        AnswerSettings.FIXED.forEach(session.sparkContext()::setLocalProperty);
        EVER_CHOSEN.forEach(key -> session.sparkContext().setLocalProperty(key, given.get(key)));
    }

    /** Ends the context if some of the earlier settings, which it may have started with, would live on in later sessions. */
    static synchronized void stopUnlessAlike(Map<String, String> earlier, Map<String, String> later) {
        boolean alike = Stream.concat(earlier.keySet().stream(), later.keySet().stream())
                .allMatch(key -> AnswerSettings.isChoosable(key) || Objects.equals(earlier.get(key), later.get(key)));
        if (!alike) {
            Sessions.first().ifPresent(SparkSession::stop);
            SparkSession.clearDefaultSession();
            SparkSession.clearActiveSession();
        }
    }

    /** One context serves every command of a process, and each has a session of its own. */
    private static synchronized SparkSession shared(Map<String, String> settings) {
        Optional<SparkSession> first =
                Sessions.first().filter(session -> !session.sparkContext().isStopped());
        if (first.isPresent()) {
            return first.get();
        }
        SparkSession.Builder builder = SparkSession.builder();
        // Later sessions inherit what the context is given, though their tables' definitions would not say so.
        settings.forEach((key, value) -> {
            if (!AnswerSettings.isChoosable(key)) {
                builder.config(key, value);
            }
        });
        try {
            // Extensions and plug-ins may use SQL while the context starts.
            return settings.containsKey("spark.sql.extensions") || settings.containsKey("spark.plugins")
                    ? builder.getOrCreate()
                    : SqlWarmUp.during(builder::getOrCreate);
        } catch (IllegalArgumentException e) {
            throw refused(e);
        } catch (Exception e) {
            throw ClusterSettings.notStarted(settings.getOrDefault("spark.master", "local"), e);
        }
    }
}
