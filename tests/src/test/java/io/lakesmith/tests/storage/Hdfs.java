package io.lakesmith.tests.storage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A real HDFS of one data node, inside this JVM and shared by its tests. */
public final class Hdfs {
    private static MiniDFSCluster cluster;

    private Hdfs() {}

    public static synchronized Place newFolder() throws IOException {
        if (cluster == null) {
            File home = Files.createTempDirectory("hdfs").toFile();
            cluster = new MiniDFSCluster.Builder(new Configuration(), home).build();
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(home)));
        }
        return new Place("hdfs://127.0.0.1:" + cluster.getNameNodePort() + "/" + UUID.randomUUID(), Map.of());
    }
}
