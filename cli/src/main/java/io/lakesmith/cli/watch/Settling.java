package io.lakesmith.cli.watch;

import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Follows files from look to look, and decides when each is finished: it has been quiet for a while, and no process has it
 * open for writing. The while is short where a writer would show, unless the file itself hints that more may come.
 * Times are in milliseconds.
 */
final class Settling {
    static final long SHORT = 40;
    static final long LONG = 2000;

    /** Since the last write of a raw file that was written in its place, perhaps by one who closes it between pieces. */
    private static final long IN_PLACE = 500;

    /** For how long an unfinished file keeps other changes waiting. */
    static final long PATIENCE = 5000;

    /** A file that grows this soon after it seemed finished is being written in pieces. */
    private static final long MEMORY = 10_000;

    private static final long BETWEEN_PROBES = 250;

    private final @Nullable Duration given;
    private final Writers writers = new Writers();
    private Map<Path, State> states = new HashMap<>();
    private long lastRemoval = Long.MIN_VALUE;

    private static final class State {
        private final WatchedFile file;
        private final long began;
        private final long changed;
        private final boolean inPieces;
        private long nextProbe;
        private boolean finished;
        private boolean told;

        State(WatchedFile file, long began, long changed, boolean inPieces) {
            this.file = file;
            this.began = began;
            this.changed = changed;
            this.inPieces = inPieces;
        }
    }

    /** @param given the quiet time of every file, or null to choose it for each */
    Settling(@Nullable Duration given) {
        this.given = given;
    }

    /**
     * @param now by a clock that never steps
     * @param unobserved whether files that are new here may have been there for long, so that their own times count
     */
    Look see(List<WatchedFile> files, Storage storage, long now, boolean unobserved) throws IOException {
        Map<Path, State> seen = new HashMap<>();
        for (WatchedFile file : files) {
            seen.computeIfAbsent(file.path(), path -> follow(file, states.get(path), now, unobserved));
        }
        if (!seen.keySet().containsAll(states.keySet())) {
            lastRemoval = now;
        }
        states = seen;
        List<State> quiet = seen.values().stream()
                .filter(state -> !state.finished && now >= state.nextProbe)
                .toList();
        Set<WatchedFile> open =
                writers.unfinished(quiet.stream().map(state -> state.file).toList(), storage);
        for (State state : quiet) {
            state.finished = !open.contains(state.file);
            state.nextProbe = now + BETWEEN_PROBES;
        }
        return look(files, now);
    }

    private State follow(WatchedFile file, @Nullable State before, long now, boolean unobserved) {
        if (before != null && before.file.version().equals(file.version())) {
            return before;
        }
        State state;
        if (before == null) {
            state = new State(file, now, now, unobserved);
        } else if (before.finished) {
            state = new State(file, now, now, file.size() > before.file.size() && now - before.changed < MEMORY);
        } else {
            state = new State(file, before.began, now, before.inPieces || now - before.began > 2 * SHORT);
            state.told = before.told;
        }
        Writers.Sight sight = writers.sightOf(file);
        long quiet = quietTime(state, sight);
        if (before == null && unobserved) {
            // Another machine's clock may be behind, and make a growing file look old.
            long least = sight == Writers.Sight.NONE ? Math.min(quiet, LONG) : 0;
            quiet = Math.max(least, quiet - ageOf(file));
        }
        state.nextProbe = now + quiet;
        return state;
    }

    private long quietTime(State state, Writers.Sight sight) {
        if (given != null && state.file.kind() == WatchedFile.Kind.RAW) {
            return given.toMillis();
        }
        if (state.file.copy() != null && state.file.kind() == WatchedFile.Kind.RAW) {
            // A whole file tells nothing of the copy's further parts. Elsewhere, one look must find no more.
            return Storage.isLocal(state.file.path()) ? LONG : Pace.REMOTE;
        }
        if (sight == Writers.Sight.NOT_NEEDED) {
            return 0;
        }
        if (state.file.kind() == WatchedFile.Kind.DEFINITION) {
            // An editor saves in one go.
            return sight == Writers.Sight.CLEAR ? SHORT : 5 * SHORT;
        }
        if (sight == Writers.Sight.NONE || state.inPieces || writers.looksCut(state.file)) {
            return LONG;
        }
        return writers.wasMovedIn(state.file) ? SHORT : Math.max(SHORT, IN_PLACE - ageOf(state.file));
    }

    private static long ageOf(WatchedFile file) {
        return Math.max(0, System.currentTimeMillis() - file.modified());
    }

    private Look look(List<WatchedFile> files, long now) {
        Map<Path, String> finished = new HashMap<>();
        List<String> overdue = new ArrayList<>();
        boolean busy = now < lastRemoval + SHORT;
        for (State state : states.values()) {
            if (state.finished) {
                finished.put(state.file.path(), state.file.version());
            } else if (now - state.began < PATIENCE) {
                busy = true;
            } else if (!state.told) {
                state.told = true;
                overdue.add(state.file.name());
            }
        }
        // Part of a full copy would delete the keys in the rest of it.
        Set<String> incomplete = new HashSet<>();
        files.stream()
                .filter(file -> file.copy() != null && !finished.containsKey(file.path()))
                .forEach(file -> incomplete.add(file.copy()));
        files.stream().filter(file -> incomplete.contains(file.copy())).forEach(file -> finished.remove(file.path()));
        return new Look(
                finished,
                Set.copyOf(states.keySet()),
                busy,
                overdue.stream().sorted().toList());
    }
}
