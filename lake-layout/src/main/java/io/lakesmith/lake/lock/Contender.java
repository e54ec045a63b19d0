package io.lakesmith.lake.lock;

import java.io.IOException;
import java.util.Optional;

/** One process's attempts to take a lock. */
interface Contender {
    Optional<PipelineLock> tryLock(Holder holder) throws IOException;

    /** Who holds the lock, in words. */
    String holder() throws IOException;
}
