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

    /** Here stands the precedence: caller, environment, pipeline.yaml, default. */
    public Workspace open(Pipeline pipeline, PrintWriter progress) throws IOException {
        PipelineFolder files = files();
        Map<String, String> settings = new LinkedHashMap<>(pipeline.spark());
        settings.putAll(submitted());
        Storage storage = storage(settings);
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
