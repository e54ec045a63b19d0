package io.lakesmith.runtime.options;

import io.lakesmith.lake.Lake;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.PipelineFolder;
import io.lakesmith.runtime.Progress;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.Pipeline;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of every verb that works on a pipeline. */
public final class PipelineOptions {
    @Parameters(index = "0", paramLabel = "PIPELINE_DIR", description = "The folder that holds pipeline.yaml.")
    String folder;

    @Option(
            names = "--lake",
            paramLabel = "URI",
            description = "A folder, s3a:// or hdfs://. Default: LAKESMITH_LAKE, else ./lake.")
    @Nullable
    String lake;

    @Option(
            names = "--raw",
            paramLabel = "URI",
            description = "The raw root. Default: raw in pipeline.yaml, else <lake>/raw/<pipeline>.")
    @Nullable
    String raw;

    @Option(names = "--var", paramLabel = "NAME=VALUE", description = "Overrides a value under vars in pipeline.yaml.")
    Map<String, String> vars = new LinkedHashMap<>();

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "The Spark master. Default: Spark runs inside this process.")
    @Nullable
    String master;

    @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A Spark setting.")
    Map<String, String> conf = new LinkedHashMap<>();

    @Option(names = "--json", description = "Prints the result as JSON.")
    boolean json;

    /** As the user typed it. */
    public String folder() {
        return folder;
    }

    /** The words with which another verb reaches the same pipeline and lake. */
    public List<String> location() {
        return lake == null ? List.of(folder) : List.of(folder, "--lake", lake);
    }

    public boolean json() {
        return json;
    }

    /** Reads the pipeline and opens its lake. Here stands the precedence: flag, environment, pipeline.yaml, default. */
    public Workspace open(PrintWriter progress) throws IOException {
        Map<String, String> submitted = new LinkedHashMap<>();
        System.getProperties().stringPropertyNames().stream()
                .filter(key -> key.startsWith("spark."))
                .forEach(key -> submitted.put(key, System.getProperty(key)));
        submitted.putAll(conf);
        if (master != null) {
            submitted.put("spark.master", master);
        }
        PipelineFolder files = PipelineFolder.open(storage(submitted), folder);
        Pipeline pipeline = files.load(vars);
        Map<String, String> settings = new LinkedHashMap<>(pipeline.spark());
        settings.putAll(submitted);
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
