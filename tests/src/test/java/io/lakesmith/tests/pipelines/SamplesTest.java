package io.lakesmith.tests.pipelines;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.tests.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplesTest {
    @TempDir
    Path lake;

    @ParameterizedTest
    @CsvSource({"liquor,3", "superstore,3", "instacart,2", "sailors,3", "songs,2", "people,3", "cookies,3"})
    void aSampleFillsEveryGoldTableAndLosesOnlyItsBadRecords(String name, int badRecords) {
        Project project = Bundled.pipeline(name, lake);

        for (JsonNode table : project.run().json().path("tables")) {
            assertThat(table.path("kept").asLong()).as(table.toString()).isPositive();
        }
        assertThat(project.rows("SELECT file, line, reason FROM rejects")).hasSize(badRecords);
    }
}
