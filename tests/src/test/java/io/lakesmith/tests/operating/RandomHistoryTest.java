package io.lakesmith.tests.operating;

import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** For a longer search, set the system properties lakesmith.model.seeds, lakesmith.model.steps and lakesmith.model.first. */
class RandomHistoryTest {
    private static final int STEPS_BETWEEN_RUNS = 3;

    static LongStream seeds() {
        long first = Long.getLong("lakesmith.model.first", 1);
        return LongStream.range(first, first + Long.getLong("lakesmith.model.seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void afterAnyHistoryARunGivesTheTablesOfTheFiles(long seed, @TempDir Path root) throws IOException {
        ModelHistory history = new ModelHistory(seed, new Project(root));
        try {
            for (int step = 1; step <= Integer.getInteger("lakesmith.model.steps", 15); step++) {
                history.step();
                if (step % STEPS_BETWEEN_RUNS == 0) {
                    history.runAndCompare();
                }
            }
        } catch (AssertionError e) {
            throw new AssertionError("Seed " + seed + ", after:\n" + history.steps() + "\n" + e.getMessage(), e);
        }
    }
}
