package io.lakesmith.engine.testing;

import io.lakesmith.lake.Lake;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Progress;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.SilverTable;
import io.lakesmith.spec.Source;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.sql.RuntimeConfig;

/** A temporary folder and a Spark inside this process. Nothing that a pipeline says of clusters, storage or a catalog reaches it. */
final class Sandbox implements Closeable {
    private static final Pattern OF_SQL_ALONE =
            Pattern.compile("spark\\.sql\\.(?!catalog|defaultCatalog|warehouse|hive|queryExecutionListeners).*");

    /** For a few rows, compiling code and planning twice cost more than they save. None of these changes an answer. */
    private static final Map<String, String> FOR_FEW_ROWS = Map.of(
            "spark.sql.codegen.wholeStage", "false",
            "spark.sql.codegen.factoryMode", "NO_CODEGEN",
            "spark.sql.adaptive.enabled", "false",
            "spark.sql.shuffle.partitions", "1",
            "spark.sql.leafNodeDefaultParallelism", "1",
            "spark.sql.autoBroadcastJoinThreshold", "-1",
            "spark.sql.constraintPropagation.enabled", "false");

    private final Storage storage = Storage.open(Map.of(), Map.of());
    private final Map<String, String> settings = new HashMap<>();
    private final Path folder = Files.createTempDirectory(
            "lakesmith-test-" + ProcessHandle.current().pid() + "-");
    private final Runnable onExit = this::delete;

    /** @param given the pipeline's Spark settings, and the caller's */
    Sandbox(Map<String, String> given) throws IOException {
        settings.putAll(given);
        settings.keySet().removeIf(OF_SQL_ALONE.asMatchPredicate().negate());
        settings.put("spark.master", "local[*]");
        ShutdownHookManager.get().addShutdownHook(onExit, 0);
    }

    /** These tables under the pipeline's name and variables, with an empty lake and raw root of their own. */
    Workspace workspace(Pipeline pipeline, Map<String, Source> sources, Map<String, SilverTable> silver)
            throws IOException {
        Path own = Files.createTempDirectory(folder, "");
        Workspace workspace = new Workspace(
                new Pipeline(
                        pipeline.name(), null, null, null, null, Map.of(), pipeline.vars(), sources, silver, Map.of()),
                storage.locate(own.toString()),
                Lake.open(storage, storage.locate(own.resolve("lake").toString()), pipeline.name()),
                storage.locate(Files.createDirectory(own.resolve("raw")).toString()),
                settings,
                Progress.SILENT);
        // On the session alone: the context outlives the tests, and later sessions inherit what it was started with.
        RuntimeConfig session = workspace.spark().conf();
        FOR_FEW_ROWS.forEach(session::set);
        return workspace;
    }

    private void delete() {
        FileUtils.deleteQuietly(folder.toFile());
    }

    @Override
    public void close() {
        delete();
        if (!ShutdownHookManager.get().isShutdownInProgress()) {
            ShutdownHookManager.get().removeShutdownHook(onExit);
        }
    }
}
