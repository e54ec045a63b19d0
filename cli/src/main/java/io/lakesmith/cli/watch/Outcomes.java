package io.lakesmith.cli.watch;

import io.lakesmith.base.ExitCode;
import io.lakesmith.runtime.RunRecord;

/** Knows how the last attempts ended: whether a failure is news, and when to try again. Times are in milliseconds. */
final class Outcomes {
    private static final long FIRST_PAUSE = 1000;
    private static final long LONGEST_PAUSE = 30_000;

    /** For attempts that each leave a record in the lake's history. */
    private static final long LONGEST_RECORDED_PAUSE = 3_600_000;

    private String lastFailure = "";
    private long pause;
    private long retryAt = Long.MAX_VALUE;

    /** Something has changed, so the next failure is news even if it is the same. */
    void forget() {
        lastFailure = "";
        pause = 0;
        retryAt = Long.MAX_VALUE;
    }

    /** Returns whether it is news. */
    boolean add(RunRecord attempt, long now) {
        if (attempt.exit() == ExitCode.FAULT || attempt.exit() == ExitCode.LOCKED) {
            boolean recorded = attempt.run() > 0;
            pause = Math.min(
                    recorded ? LONGEST_RECORDED_PAUSE : LONGEST_PAUSE,
                    Math.max(FIRST_PAUSE, pause * (recorded ? 3 : 2)));
            retryAt = now + pause;
        } else {
            pause = 0;
            retryAt = Long.MAX_VALUE;
        }
        // A fault's text often holds a name that is new each time.
        String failure = willRetry() ? attempt.exit().name() : attempt.error() == null ? "" : attempt.error();
        boolean news = failure.isEmpty() || !failure.equals(lastFailure);
        lastFailure = failure;
        return news;
    }

    /** Whether the last attempt may succeed with no change. */
    boolean willRetry() {
        return retryAt != Long.MAX_VALUE;
    }

    long retryAt() {
        return retryAt;
    }
}
