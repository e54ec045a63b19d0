package io.lakesmith.runtime.options;

import io.lakesmith.base.Internal;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.WorkspaceAddress;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** Reads the pipeline and opens its lake. */
    public Workspace open(PrintWriter progress) throws IOException {
        return address().open(progress);
    }

    @Internal
    public WorkspaceAddress address() {
        Map<String, String> spark = new LinkedHashMap<>(conf);
        if (master != null) {
            spark.put("spark.master", master);
        }
        return new WorkspaceAddress(folder, lake, raw, vars, spark);
    }
}
