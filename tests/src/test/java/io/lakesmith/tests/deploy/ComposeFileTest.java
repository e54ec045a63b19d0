package io.lakesmith.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.base.Json;
import io.lakesmith.tests.Lakesmith;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** What can be checked of the compose file without Docker. */
class ComposeFileTest {
    private static final Path INFRA = Lakesmith.CHECKOUT.resolve("infra");

    private JsonNode services;
    private List<String> stages;

    @BeforeEach
    void readFiles() throws IOException {
        services = Json.tree(new Yaml().<Object>load(Files.readString(INFRA.resolve("compose.yaml"))))
                .path("services");
        stages = Files.readAllLines(INFRA.resolve("Dockerfile")).stream()
                .filter(line -> line.startsWith("FROM "))
                .toList();
    }

    @Test
    void everyImageIsPinnedToARelease() {
        assertThat(services.findValuesAsText("image"))
                .isNotEmpty()
                .allMatch(image -> image.matches(".*:RELEASE\\.\\d{4}-.*"));
        assertThat(stages)
                .isNotEmpty()
                .allMatch(stage -> stage.matches("FROM \\S+:\\S*\\d+\\.\\d+\\.\\d+\\S* AS \\w+"));
    }

    @Test
    void everyBuildNamesAStageOfTheDockerfile() {
        assertThat(stages.stream().map(stage -> stage.replaceFirst(".* AS ", "")))
                .containsAll(services.findValuesAsText("target"));
    }

    @Test
    void portsArePublishedOnLoopbackOnly() {
        assertThat(services.findValues("ports"))
                .isNotEmpty()
                .allSatisfy(ports ->
                        assertThat(ports).allMatch(port -> port.asText().startsWith("127.0.0.1:")));
    }

    @Test
    void theAirflowImageIsOfTheVersionThatTheDagsAreTestedOn() throws IOException {
        String version = Files.readString(Lakesmith.CHECKOUT.resolve("dags/requirements.txt"))
                .replaceFirst("(?s).*\napache-airflow==(\\S+).*", "$1");

        assertThat(stages).anyMatch(stage -> stage.contains("apache/airflow:slim-" + version + "-"));
    }
}
