package io.lakesmith.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShareTest {
    private static final long SECOND = 1_000_000_000L;

    private final Share share = new Share();
    private long now;

    @Test
    void oneJobRisesWithItsTasksAndStaysBelowAHundred() {
        assertThat(job(1, 4)).containsExactly(23, 47, 71, 95);
    }

    @Test
    void announcedJobsDivideTheShare() {
        share.expect(2);
        assertThat(job(1, 2)).containsExactly(24, 48);
        assertThat(job(2, 2)).containsExactly(73, 97);
    }

    @Test
    void jobsThatNobodyAnnouncedNeverLowerIt() {
        List<Integer> seen = new ArrayList<>();
        for (int id = 1; id < 30; id++) {
            seen.addAll(job(id, id));
        }
        assertThat(seen).isSorted().endsWith(99);
    }

    @Test
    void aMomentaryJobTakesNoPartOfIt() {
        share.jobStarted(1, List.of(new Share.Stage(1, 1, List.of())), now);
        share.stageStarted(1);
        share.taskDone(1);
        assertThat(share.percent(now + 1)).isZero();
        share.jobEnded(1, now + 2);
        assertThat(job(2, 2)).containsExactly(47, 95);
    }

    @Test
    void skippedStagesAndOtherStepsTasksDoNotCount() {
        share.jobStarted(
                1,
                List.of(
                        new Share.Stage(1, 9, List.of()),
                        new Share.Stage(2, 9, List.of(1)),
                        new Share.Stage(3, 2, List.of(2))),
                now);
        share.stageStarted(3);
        share.stageStarted(7);
        share.taskDone(7);
        share.taskDone(3);
        assertThat(share.percent(SECOND)).isEqualTo(47);
    }

    /** The share after each task of a job, each of which takes a second. */
    private List<Integer> job(int id, int tasks) {
        share.jobStarted(id, List.of(new Share.Stage(id, tasks, List.of())), now);
        share.stageStarted(id);
        List<Integer> seen = new ArrayList<>();
        for (int task = 0; task < tasks; task++) {
            share.taskDone(id);
            now += SECOND;
            seen.add(share.percent(now));
        }
        share.jobEnded(id, now);
        return seen;
    }
}
