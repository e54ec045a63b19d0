package io.lakesmith.lake.rows;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.Storage;
import java.io.File;
import java.io.Serializable;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** The driver's storage settings, as tasks receive them. */
public final class SharedStorage implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Broadcast<SerializableConfiguration> configuration;
    private final List<File> localFolders;

    /**
     * @param shared folders that tasks rely on. An executor on another machine would take the files of a local one for
     *     deleted, or write where no reader looks, so each task first makes sure that it sees them.
     */
    public SharedStorage(JavaSparkContext spark, Storage storage, List<Path> shared) {
        localFolders = shared.stream()
                .filter(Storage::isLocal)
                .map(folder -> new File(Storage.show(folder)))
                .filter(File::exists)
                .toList();
        configuration = spark.broadcast(new SerializableConfiguration(storage.configuration()));
    }

    public Storage get() {
        for (File folder : localFolders) {
            if (!folder.exists()) {
                throw LakesmithException.usage(
                        "An executor cannot see " + folder + ", which is on the driver's disk."
                                + " On a cluster, keep the lake and the raw root on S3 or HDFS, or mount them on every machine.");
            }
        }
        return new Storage(configuration.value().value());
    }
}
