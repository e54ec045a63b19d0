package io.lakesmith.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.base.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelTest {
    /** Exactly 10 + 2 * size + 0, 5 or 10 by colour. */
    private static final String PRICED =
            "SELECT id, id % 7 AS size, elt(int(id % 3) + 1, 'red', 'green', 'blue') AS colour,"
                    + " double(10 + 2 * (id % 7) + 5 * (id % 3)) AS price FROM range(200)";

    @TempDir
    Path folder;

    private Project project(String rows, String features, String settings) {
        return new Project(folder)
                .yaml("""
                        name: shop
                        raw: raw
                        sources: {notes: {files: "*"}}
                        gold:
                          priced:
                            model: {kind: linear_regression, label: price, features: [%s], key: [id], %s}
                        """.formatted(features, settings))
                .raw("notes.csv", "note", "unused")
                .gold("priced", rows);
    }

    @Test
    void anExactRelationIsRecoveredAndTheSavedModelStatesIt() throws IOException {
        Project project = project(PRICED, "size, colour", "reg_param: 0");

        project.run();

        assertThat(project.rows("SELECT count(*) FROM gold.priced WHERE abs(prediction - price) < 0.001"))
                .containsExactly("200");
        JsonNode model = savedModel(project);
        JsonNode colours = model.at("/terms/1/weights");
        assertThat(model.at("/terms/0/weight").asDouble()).isCloseTo(2, within(0.001));
        assertThat(model.path("intercept").asDouble() + colours.path("red").asDouble())
                .isCloseTo(10, within(0.001));
        assertThat(colours.path("blue").asDouble() - colours.path("red").asDouble())
                .isCloseTo(10, within(0.001));
    }

    @Test
    void whatIsMissingOrUnseenCountsAsTheAverageTrainingRow() {
        Project project = project(
                PRICED + " UNION ALL VALUES (1000, NULL, 'pink', NULL), (1001, double('NaN'), NULL, double('NaN')),"
                        + " (1002, double('-Infinity'), '', NULL)",
                "size, colour",
                "reg_param: 0");

        project.run();

        assertThat(project.rows(
                        "SELECT id, split IS NULL, abs(prediction - (SELECT avg(price) FROM gold.priced WHERE split = 'train')) < 0.001"
                                + " FROM gold.priced WHERE id >= 1000 ORDER BY id"))
                .containsExactly("1000,true,true", "1001,true,true", "1002,true,true");
    }

    @Test
    void metricsAreThoseOfTheTestRowsWithAwkwardFeaturesToo() {
        Project project = project(
                "SELECT *, double(NULL) AS unknown, string(NULL) AS blank, 1 AS one, id % 2 = 0 AS even,"
                        + " date_add(date'2024-01-01', int(id % 4)) AS day FROM (" + PRICED + ")",
                "size, unknown, blank, one, even, day",
                "reg_param: 0.5");

        project.run();

        List<double[]> train = numbers(project, "SELECT price FROM gold.priced WHERE split = 'train'");
        List<double[]> test = numbers(project, "SELECT price, prediction FROM gold.priced WHERE split = 'test'");
        double trainMean = mean(train, row -> row[0]);
        double testMean = mean(test, row -> row[0]);
        double squaredError = mean(test, row -> Math.pow(row[0] - row[1], 2));
        assertThat(numbers(
                                project,
                                "SELECT rmse, mae, r2, baseline_rmse, train_rows, test_rows FROM gold.priced_metrics")
                        .get(0))
                .containsExactly(
                        new double[] {
                            Math.sqrt(squaredError),
                            mean(test, row -> Math.abs(row[0] - row[1])),
                            1 - squaredError / mean(test, row -> Math.pow(row[0] - testMean, 2)),
                            Math.sqrt(mean(test, row -> Math.pow(row[0] - trainMean, 2))),
                            train.size(),
                            test.size()
                        },
                        within(0.00001));
    }

    @Test
    void withNoLabelledRowPredictionsAreNullAndTheRunSaysWhy() {
        Project project = project("SELECT id, id AS size, double(NULL) AS price FROM range(3)", "size", "split: 0.75");

        assertThat(project.run().out()).contains("no row with a known price");

        assertThat(project.rows("SELECT count(*), count(prediction), count(split) FROM gold.priced"))
                .containsExactly("3,0,0");
        assertThat(project.rows("SELECT rmse IS NULL, train_rows, test_rows FROM gold.priced_metrics"))
                .containsExactly("true,0,0");
    }

    @Test
    void oneTrainingRowGivesItsLabelToAll() {
        Project project = project(
                "SELECT 1 AS id, 'red' AS colour, * FROM VALUES (1, 30), (2, NULL) AS rows(size, price)",
                "size, colour",
                "split: 0.9999");

        project.run();

        assertThat(project.rows("SELECT prediction FROM gold.priced")).containsExactly("30.0", "30.0");
    }

    @Test
    void anIdentifierAmongTheFeaturesIsRefusedByName() {
        Lakesmith.Result result = project(
                        "SELECT id, string(id) AS serial, id AS price FROM range(150000)", "serial", "split: 0.75")
                .tryRun();

        assertThat(result.exit()).isEqualTo(3);
        assertThat(result.out()).contains("more than 100,000 categories, and serial has the most");
    }

    private static JsonNode savedModel(Project project) throws IOException {
        try (Stream<Path> files = Files.list(project.lake().resolve("_lakesmith/shop/files/gold/priced"))) {
            return Json.parse(
                    Files.readString(files.filter(file -> file.toString().endsWith(".json"))
                            .findFirst()
                            .orElseThrow()));
        }
    }

    private static List<double[]> numbers(Project project, String query) {
        return project.rows(query).stream()
                .map(row -> Arrays.stream(row.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    private static double mean(List<double[]> rows, ToDoubleFunction<double[]> value) {
        return rows.stream().mapToDouble(value).average().orElseThrow();
    }
}
