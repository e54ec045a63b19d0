package io.lakesmith.tests.pipelines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lakesmith.bench.data.Cookies;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CookiesTest {
    private static final int EVENTS = 12_000;
    private static final int USERS = 1500;
    private static final String PREDICTIONS =
            "SELECT user_id, prediction, split FROM gold.predicted_age ORDER BY user_id";

    @TempDir
    static Path folder;

    private static Project project;
    private static CookiesByHand byHand;

    @BeforeAll
    static void run() throws IOException {
        project = run("one-file", 1);
        byHand = new CookiesByHand(
                folder.resolve("one-file"),
                project.rows(PREDICTIONS).stream()
                        .map(row -> row.split(","))
                        .collect(Collectors.toMap(row -> row[0], row -> Double.parseDouble(row[1]))));
    }

    private static Project run(String name, int files, Object... options) throws IOException {
        Cookies.write(folder.resolve(name), EVENTS, USERS, files, 3);
        Project cookies = Bundled.pipeline("cookies", folder.resolve(name + "-lake"));
        cookies.run(Stream.concat(Stream.of("--raw", folder.resolve(name)), Arrays.stream(options))
                .toArray());
        return cookies;
    }

    @Test
    void featuresComeFromEachUsersLatestEvent() {
        assertRows("user_features", byHand.userFeatures());
    }

    @Test
    void topPhonesAreRankedByDistinctUsersOfKnownAge() {
        assertRows("top_phones", byHand.topPhones());
    }

    @Test
    void usersAreRecommendedTheBestPhoneThatTheyHaveNeverUsed() {
        assertRows("user_recommendations", byHand.userRecommendations());
        assertThat(
                        project.rows(
                                "SELECT user_id FROM gold.user_recommendations JOIN silver.events USING (user_id, manufacturer, model)"))
                .isEmpty();
    }

    @Test
    void visitsAreRecommendedTheBestOtherPhone() {
        assertRows("visit_recommendations", byHand.visitRecommendations());
    }

    @Test
    void theAudienceIsCountedExactlyAndEstimated() {
        long[] counts = Arrays.stream(
                        project.rows("SELECT users, approx_users, phones, approx_phones FROM gold.audience")
                                .get(0)
                                .split(","))
                .mapToLong(Long::parseLong)
                .toArray();

        assertThat(counts[0]).isEqualTo(byHand.users());
        assertThat(counts[1]).isCloseTo(byHand.users(), withinPercentage(15));
        assertThat(counts[2]).isEqualTo(byHand.phones());
        assertThat(counts[3]).isCloseTo(byHand.phones(), withinPercentage(15));
    }

    @Test
    void theModelFindsThePlantedSignalAndPredictsForEveryUser() {
        assertThat(project.rows(
                        "SELECT rmse < 0.6 * baseline_rmse, r2 > 0.6, round(train_rows / (train_rows + test_rows) * 20) = 15"
                                + " FROM gold.predicted_age_metrics"))
                .containsExactly("true,true,true");
        assertThat(project.rows("SELECT count(prediction) FROM gold.predicted_age"))
                .containsExactly(String.valueOf(byHand.users()));
    }

    @Test
    void theSameRowsInOtherFilesAndTasksGiveTheSamePredictionsToTheLastBit() throws IOException {
        Project other = run(
                "five-files",
                5,
                "--conf",
                "spark.sql.shuffle.partitions=3",
                "--conf",
                "spark.sql.adaptive.enabled=false");

        assertThat(other.rows(PREDICTIONS)).isEqualTo(project.rows(PREDICTIONS));
    }

    private static void assertRows(String table, List<String> expected) {
        assertThat(project.rows("SELECT * FROM gold." + table).stream().sorted().toList())
                .isNotEmpty()
                .isEqualTo(expected.stream().sorted().toList());
    }
}
