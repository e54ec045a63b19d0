package io.lakesmith.lake.rows;

import io.lakesmith.lake.storage.Storage;
import java.io.Serializable;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** The driver's storage settings, as tasks receive them. */
public final class SharedStorage implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Broadcast<SerializableConfiguration> configuration;

    public SharedStorage(JavaSparkContext spark, Storage storage) {
        configuration = spark.broadcast(new SerializableConfiguration(storage.configuration()));
    }

    public Storage get() {
        return new Storage(configuration.value().value());
    }
}
