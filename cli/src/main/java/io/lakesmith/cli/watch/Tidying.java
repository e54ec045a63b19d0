package io.lakesmith.cli.watch;

/**
 * Collects the garbage between runs. Spark frees a run's broadcast values, shuffle files and session listeners only once
 * the collector has found them, which in a large heap can take hours. Times are in milliseconds.
 */
final class Tidying {
    private static final long IDLE = 2000;
    private static final int MOST_RUNS = 25;

    private int runs;
    private long lastRun;

    void afterRun(long now) {
        runs++;
        lastRun = now;
        if (runs >= MOST_RUNS) {
            collect();
        }
    }

    void whileIdle(long now) {
        if (runs > 0 && now - lastRun >= IDLE) {
            collect();
        }
    }

    private void collect() {
        runs = 0;
        System.gc();
    }
}
