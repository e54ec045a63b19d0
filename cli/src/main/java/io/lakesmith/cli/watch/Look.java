package io.lakesmith.cli.watch;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * Some files at one moment.
 *
 * @param finished the version of each that may be read
 * @param present all of them
 * @param busy whether some change began so recently that more is likely to come with it
 * @param overdue the names of those that have just become worth telling of, as they have long been unfinished
 */
record Look(Map<Path, String> finished, Set<Path> present, boolean busy, List<String> overdue) {
    static final Look NOTHING = new Look(Map.of(), Set.of(), false, List.of());

    boolean isAllFinished() {
        return finished.size() == present.size();
    }

    /** Whether a run would find anything that it did not find at the earlier look. */
    boolean hasNewsSince(Look earlier) {
        return !present.containsAll(earlier.present)
                || !earlier.finished.entrySet().containsAll(finished.entrySet());
    }
}
