package io.lakesmith.tests.tune;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ZOrderTest {
    private static final String YAML = """
            name: grid
            raw: raw
            sources:
              cells: {files: "*.csv"}
            silver:
              cells:
                columns: {x: long, y: string}
                zorder_by: [x, y]
            gold:
              mixed: {zorder_by: [pair, nothing, x]}
            """;

    @Test
    void rowsFillOneQuarterAfterAnotherHoweverSkewedTheValuesAre(@TempDir Path root) {
        List<String> lines = new ArrayList<>(IntStream.range(0, 64)
                .mapToObj(cell -> (1L << (5 * (cell / 8))) + ",a long common prefix " + cell % 8)
                .toList());
        Collections.shuffle(lines, new Random(1));
        lines.add(0, "x,y");
        Project project = new Project(root)
                .yaml(YAML)
                .raw("cells.csv", lines.toArray(String[]::new))
                .gold("mixed", "SELECT x, array(y, y) AS pair, CAST(NULL AS date) AS nothing FROM silver.cells");

        assertThat(project.run().books("gold.mixed")).containsExactly(64L, 64L, 0L, 0L);
        assertThat(project.rows("SELECT 2 * int(x > 32768) + int(right(y, 1) > '3') FROM silver.cells"))
                .isEqualTo(IntStream.range(0, 64)
                        .mapToObj(row -> Integer.toString(row / 16))
                        .toList());
        assertThat(project.rows("DESCRIBE gold.mixed")).hasSize(3);
    }
}
