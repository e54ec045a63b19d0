package io.lakesmith.cli.watch;

import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.Path;

/**
 * Spaces out the looks at one place, so that they take a small share of the time however many files it has. Looking works
 * on every storage, where the system's notices miss network and mounted folders. Times are in milliseconds.
 */
final class Pace {
    static final long REMOTE = 5000;
    private static final int PAUSE_PER_COST = 20;

    private final long local;
    private long next = Long.MIN_VALUE;
    private long pause;
    private long lastCost;

    interface Looking<T> {
        T look() throws IOException;
    }

    /** @param local the shortest pause on a local disk */
    Pace(long local) {
        this.local = local;
    }

    static long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    boolean isDue() {
        return now() >= next;
    }

    long next() {
        return next;
    }

    <T> T look(Path place, Looking<T> looking) throws IOException {
        long began = now();
        long shortest = Storage.isLocal(place) ? local : REMOTE;
        next = began + shortest;
        T seen = looking.look();
        long cost = now() - began;
        // One slow look may have met a pause of the process, and says nothing about the next.
        pause = Math.max(shortest, PAUSE_PER_COST * Math.min(cost, lastCost));
        next = now() + pause;
        lastCost = cost;
        return seen;
    }

    /** Halves the pause that has just begun. */
    void hurry() {
        next -= pause / 2;
    }
}
