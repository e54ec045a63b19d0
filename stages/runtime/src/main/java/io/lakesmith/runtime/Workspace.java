package io.lakesmith.runtime;

import io.lakesmith.base.Internal;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.Quarantine;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.parquet.Compression;
import io.lakesmith.lake.rows.Destination;
import io.lakesmith.lake.rows.FilesByOrigin;
import io.lakesmith.lake.rows.SharedStorage;
import io.lakesmith.spark.sql.SqlContext;
import io.lakesmith.spec.Pipeline;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A pipeline, its lake and its raw root, with a Spark session that starts only when something needs it. */
public final class Workspace implements Places, Compute, SqlContext {
    private final Pipeline pipeline;
    private final Path folder;
    private final Lake lake;
    private final Path rawRoot;
    private final Map<String, String> sparkSettings;
    private final Progress progress;
    private final BiPredicate<Path, String> finished;
    private @Nullable SparkSession spark;
    private @Nullable SharedStorage sharedStorage;

    public Workspace(
            Pipeline pipeline,
            Path folder,
            Lake lake,
            Path rawRoot,
            Map<String, String> sparkSettings,
            Progress progress) {
        this(pipeline, folder, lake, rawRoot, sparkSettings, progress, (file, version) -> true);
    }

    private Workspace(
            Pipeline pipeline,
            Path folder,
            Lake lake,
            Path rawRoot,
            Map<String, String> sparkSettings,
            Progress progress,
            BiPredicate<Path, String> finished) {
        this.finished = finished;
        this.pipeline = AnswerSettings.appliedTo(pipeline, sparkSettings);
        this.folder = folder;
        this.lake = lake;
        this.rawRoot = rawRoot;
        this.sparkSettings = Catalog.withMetastore(pipeline, sparkSettings);
        this.progress = progress;
    }

    /** The same pipeline over another lake, with no progress shown. */
    public Workspace over(Lake other) {
        return new Workspace(pipeline, folder, other, rawRoot, sparkSettings, Progress.SILENT);
    }

    /** The same pipeline over another view of its lake. */
    @Internal
    public Workspace in(Lake view) {
        return view.equals(lake)
                ? this
                : new Workspace(pipeline, folder, view, rawRoot, sparkSettings, progress, finished);
    }

    /** The same, but a run opens only these versions of raw files, and leaves the others as they were last loaded. */
    @Internal
    public Workspace readingOnly(Map<Path, String> versions) {
        return new Workspace(
                pipeline,
                folder,
                lake,
                rawRoot,
                sparkSettings,
                progress,
                (file, version) -> version.equals(versions.get(file)));
    }

    /** @param version the raw file's size, and its time or ETag */
    @Internal
    public boolean mayRead(Path file, String version) {
        return finished.test(file, version);
    }

    @Override
    public Pipeline pipeline() {
        return pipeline;
    }

    /** The pipeline's own folder. */
    @Override
    public Path folder() {
        return folder;
    }

    @Override
    public Lake lake() {
        return lake;
    }

    @Override
    public Path rawRoot() {
        return rawRoot;
    }

    Map<String, String> sparkSettings() {
        return sparkSettings;
    }

    public Progress progress() {
        return progress;
    }

    /** Takes the pipeline's lock, and tells the user if that means waiting. */
    public Closeable lock(String purpose, Duration wait) throws IOException {
        lake.sendWarningsTo(warning -> progress.say("warning: " + warning));
        return lake.lock(purpose, wait, holder -> progress.say("Waiting for the lock, which is held for " + holder));
    }

    /** The session, which also becomes the calling thread's active one. */
    @Override
    public synchronized SparkSession spark() {
        if (spark == null) {
            SparkSessions.overruled(sparkSettings)
                    .forEach(setting -> progress.say(
                            "warning: " + setting + ", so that tables do not depend on where they are built"));
            spark = SparkSessions.open("lakesmith " + pipeline.name(), sparkSettings, lake.storage());
        }
        SparkSessions.activate(spark, sparkSettings);
        return spark;
    }

    /**
     * For a process that uses one workspace after the other. Spark starts anew if their settings differ, as it would for
     * a new command, so no other work may be using it.
     */
    @Internal
    public void takeOverFrom(Workspace earlier) {
        SparkSessions.stopUnlessAlike(earlier.sparkSettings, sparkSettings);
    }

    /** As {@link #takeOverFrom}, for work that changes no setting of its session, and so can use the earlier one's again. */
    @Internal
    public synchronized void takeSessionFrom(Workspace earlier) {
        takeOverFrom(earlier);
        if (sparkSettings.equals(earlier.sparkSettings)
                && earlier.spark != null
                && !earlier.spark.sparkContext().isStopped()) {
            spark = earlier.spark;
        }
    }

    /** Whether Spark would run inside this process. It is not started for the answer. */
    @Internal
    public boolean hasEmbeddedSpark() {
        return SparkSessions.isEmbedded(sparkSettings);
    }

    /** Changes a SQL setting of the session, unless the user or the cluster gave it. */
    public void prefer(String key, long value) {
        if (!sparkSettings.containsKey(key)) {
            spark().conf().set(key, value);
        }
    }

    @Override
    public JavaSparkContext context() {
        return JavaSparkContext.fromSparkContext(spark().sparkContext());
    }

    @Override
    public synchronized SharedStorage sharedStorage() {
        if (sharedStorage == null) {
            sharedStorage = new SharedStorage(
                    this::context,
                    lake.storage(),
                    () -> context().isLocal() ? List.of() : List.of(lake.ownFolder(), rawRoot));
        }
        return sharedStorage;
    }

    @Override
    public Destination destination(Path target, Compression compression) {
        return new Destination(sharedStorage(), target, compression);
    }

    /** The files in a folder whose rows name their raw file in the column {@code origin}. */
    public FilesByOrigin filesByOrigin(Path target, StructType schema, String origin) {
        return new FilesByOrigin(this::spark, destination(target, Compression.SNAPPY), schema, origin);
    }

    public FilesByOrigin quarantineOf(Table table) {
        return filesByOrigin(table.quarantineFolder(), Quarantine.SCHEMA, Quarantine.FILE);
    }

    /** Runs Spark work, and reports its rows and time while it is slow. */
    @Override
    public <T> T step(String label, Progress.Work<T> work) throws IOException {
        return progress.during(spark().sparkContext(), label, work);
    }
}
