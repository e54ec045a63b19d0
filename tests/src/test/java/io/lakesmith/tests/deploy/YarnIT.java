package io.lakesmith.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.storage.Hdfs;
import io.lakesmith.tests.storage.Place;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfEnvironmentVariable(
        named = "LAKESMITH_TEST_YARN",
        matches = "1",
        disabledReason = "takes minutes; set LAKESMITH_TEST_YARN=1")
class YarnIT {
    @TempDir
    Path folder;

    @Test
    void theStageJarsRunInClientAndClusterMode() throws Exception {
        Liquor liquor = Liquor.load(folder);
        Place lake = Hdfs.newFolder();
        lake.upload(Liquor.PIPELINE, "pipeline");
        lake.upload(liquor.rawRoot(), "raw/liquor");
        YarnConfiguration settings = new YarnConfiguration();
        settings.set(
                "fs.defaultFS",
                lake.storage().fileSystem(lake.path("pipeline")).getUri().toString());
        settings.set("yarn.scheduler.capacity.root.queues", "default");
        settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
        settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
        settings.set(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, "false");

        try (MiniYARNCluster yarn = new MiniYARNCluster("yarn", 1, 1, 1)) {
            yarn.init(settings);
            yarn.start();
            assertThat(yarn.waitForNodeManagersToConnect(60_000)).isTrue();
            try (OutputStream site = Files.newOutputStream(folder.resolve("yarn-site.xml"))) {
                yarn.getConfig().writeXml(site);
            }

            submit("client", "bronze", lake);
            submit("cluster", "silver", lake);
            submit("cluster", "gold", lake);
            // With nothing to do, a stage must still count as a success.
            submit("cluster", "bronze", lake);
        }

        liquor.assertGoldIn(lake);
    }

    private void submit(String mode, String stage, Place lake) throws Exception {
        List<Object> command = new ArrayList<>(List.of(
                Shell.sparkHome().resolve("bin/spark-submit"),
                "--master",
                "yarn",
                "--deploy-mode",
                mode,
                "--num-executors",
                1));
        List<String> settings = new ArrayList<>(List.of(
                "spark.yarn.jars=local:" + Shell.sparkHome() + "/jars/*",
                "spark.yarn.maxAppAttempts=1",
                "spark.ui.enabled=false"));
        for (String environment : List.of("spark.yarn.appMasterEnv.", "spark.executorEnv.")) {
            settings.add(environment + "JAVA_HOME=" + System.getProperty("java.home"));
            settings.add(environment + "SPARK_LOCAL_IP=127.0.0.1");
        }
        settings.forEach(setting -> command.addAll(List.of("--conf", setting)));
        command.addAll(List.of(
                Shell.stageJar(stage), lake.path("pipeline"), "--raw", lake.path("raw/liquor"), "--lake", lake.uri()));
        new Shell(folder, Map.of("SPARK_HOME", Shell.sparkHome().toString(), "HADOOP_CONF_DIR", folder.toString()))
                .run(command.toArray())
                .ok();
    }
}
