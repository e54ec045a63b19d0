package io.lakesmith.spec;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.base.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DocumentedKeysTest {
    private static final Path DOCS = Path.of(System.getProperty("lakesmith.checkout"), "docs");

    static Stream<Arguments> parts() {
        return Stream.of(
                Arguments.of("", Keys.PIPELINE),
                Arguments.of("/definitions/source", Keys.SOURCE),
                Arguments.of("/definitions/silver", Keys.SILVER),
                Arguments.of("/definitions/column", Keys.COLUMN),
                Arguments.of("/definitions/history", Keys.HISTORY),
                Arguments.of("/definitions/gold", Keys.GOLD),
                Arguments.of("/definitions/goldColumn", Keys.GOLD_COLUMN),
                Arguments.of("/definitions/check", Keys.CHECK),
                Arguments.of("/definitions/fresh", Keys.FRESH),
                Arguments.of("/definitions/extract", Keys.EXTRACT),
                Arguments.of("/definitions/export", Keys.EXPORT),
                Arguments.of("/definitions/partition", Keys.PARTITION),
                Arguments.of("/definitions/buckets", Keys.BUCKETS),
                Arguments.of("/definitions/chart", Keys.CHART),
                Arguments.of("/definitions/model", Keys.MODEL));
    }

    @ParameterizedTest
    @MethodSource("parts")
    void theSchemaHasExactlyTheKeysOfTheParser(String pointer, List<String> keys) throws IOException {
        JsonNode schema = Json.parse(Files.readString(DOCS.resolve("pipeline.schema.json")));
        assertThat(schema.at(pointer + "/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(keys);
    }

    @ParameterizedTest
    @MethodSource("parts")
    void theReferenceNamesEveryKey(String pointer, List<String> keys) throws IOException {
        String reference = reference();
        assertThat(keys)
                .as(pointer)
                .allMatch(key -> reference.contains("`" + key + "`") || reference.contains(key + ": "));
    }

    @Test
    void theExampleInTheReferenceIsValid() throws IOException {
        Pipeline pipeline =
                PipelineParser.parse(new PipelineText(example("yaml"), Map.of("daily", example("sql"))), Map.of());
        assertThat(pipeline.gold()).containsOnlyKeys("daily");
    }

    private static String example(String language) throws IOException {
        return reference().split("```" + language + "\n")[1].split("```")[0];
    }

    private static String reference() throws IOException {
        return Files.readString(DOCS.resolve("pipeline-reference.md"));
    }
}
