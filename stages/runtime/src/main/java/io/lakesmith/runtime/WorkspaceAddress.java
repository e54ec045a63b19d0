package io.lakesmith.runtime;

import io.lakesmith.base.Internal;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.spec.Pipeline;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a pipeline, its lake and its raw root are, as the caller gave them.
 *
 * @param vars overrides of the pipeline's variables
 * @param spark Spark settings that win over those of spark-submit and of pipeline.yaml
 */
@Internal
public record WorkspaceAddress(
        String folder,
        @Nullable String lake,
        @Nullable String raw,
        Map<String, String> vars,
        Map<String, String> spark) {
    /** Reads nothing yet. */
    public PipelineFolder files() {
        return PipelineFolder.open(storage(submitted()), folder);
    }

    /** Reads the pipeline and opens its lake. */
    public Workspace open(PrintWriter progress) throws IOException {
        return open(files().load(vars), progress);
    }

    public Workspace open(Pipeline pipeline, PrintWriter progress) throws IOException {
        return open(pipeline, progress, null);
    }

    /** As {@link #open(PrintWriter)} and then {@link Workspace#takeOverFrom}, but faster. */
    public Workspace openAfter(Workspace earlier, PrintWriter progress) throws IOException {
        Workspace workspace = open(files().load(vars), progress, earlier);
        workspace.takeOverFrom(earlier);
        return workspace;
    }

    /** Here stands the precedence: caller, environment, pipeline.yaml, default. */
    private Workspace open(Pipeline pipeline, PrintWriter progress, @Nullable Workspace earlier) throws IOException {
        PipelineFolder files = files();
        Map<String, String> settings = new LinkedHashMap<>(pipeline.spark());
        settings.putAll(submitted());
        // Hadoop's configuration takes a third of a small run to read. For remote storage it may hold newer keys.
        Storage storage = earlier != null
                        && earlier.sparkSettings().equals(settings)
                        && Storage.isLocal(earlier.lake().root())
                        && Storage.isLocal(earlier.rawRoot())
                ? earlier.lake().storage()
                : storage(settings);
        String root = Stream.of(lake, System.getenv("LAKESMITH_LAKE"), "lake")
                .filter(value -> value != null && !value.isBlank())
                .findFirst()
                .orElseThrow();
        Lake opened = Lake.open(storage, storage.locate(root), pipeline.name());
        Path rawRoot = raw != null
                ? storage.locate(raw)
                : pipeline.raw() != null ? files.resolve(pipeline.raw()) : opened.defaultRawRoot();
        return new Workspace(pipeline, files.path(), opened, rawRoot, settings, new Progress(progress));
    }

    private Map<String, String> submitted() {
        Map<String, String> submitted = new LinkedHashMap<>();
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> key.startsWith("spark."))
                .forEach(key -> submitted.put(key, System.getProperty(key)));
        submitted.putAll(spark);
        return submitted;
    }

    private static Storage storage(Map<String, String> sparkSettings) {
        String prefix = "spark.hadoop.";
        return Storage.open(
                sparkSettings.entrySet().stream()
                        .filter(setting -> setting.getKey().startsWith(prefix))
                        .collect(Collectors.toMap(
                                setting -> setting.getKey().substring(prefix.length()), Map.Entry::getValue)),
                System.getenv());
    }
}
