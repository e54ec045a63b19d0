package io.lakesmith.bronze;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.RawFile;
import io.lakesmith.runtime.RawLedger;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.Source;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Guards against a mistyped {@code files}. Files that a source no longer matches lose their rows, which is refused when
 * that would empty it, or when bronze holds the only copy of such a file.
 *
 * @param unmatched the files in the ledger that {@code files} leaves out
 */
record NarrowedSource(Workspace workspace, Source source, Map<String, RawFile> unmatched) {
    /** @param next the ledger that the run is about to publish */
    void check(RawLedger next) throws IOException {
        if (unmatched.isEmpty()) {
            return;
        }
        Set<String> safe =
                next.files().values().stream().map(RawFile::digest).collect(Collectors.toCollection(HashSet::new));
        for (Map.Entry<String, RawFile> file : unmatched.entrySet()) {
            if (!safe.contains(file.getValue().digest())
                    && workspace.lake().storage().exists(Storage.child(workspace.rawRoot(), file.getKey()))) {
                safe.add(file.getValue().digest());
            }
        }
        List<String> loaded = names(RawFile::loaded);
        List<String> lost = names(file -> file.loaded() && !safe.contains(file.digest()));
        if (!lost.isEmpty()) {
            throw refusal("no longer matches " + Words.some(lost)
                    + ", of which the raw root has no copy, so those rows would be lost for good");
        }
        if (!loaded.isEmpty() && next.files().isEmpty()) {
            throw refusal("matches no file any more, so the rows of " + Words.some(loaded)
                    + " would be dropped and its tables left empty");
        }
    }

    private List<String> names(Predicate<RawFile> test) {
        return unmatched.entrySet().stream()
                .filter(file -> test.test(file.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private LakesmithException refusal(String cause) {
        return LakesmithException.usage("Source " + source.name() + " " + cause + ". Correct files ("
                + source.location() + "), or drop the rows with lakesmith forget.");
    }
}
