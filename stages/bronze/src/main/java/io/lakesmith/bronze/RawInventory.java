package io.lakesmith.bronze;

import io.lakesmith.base.Internal;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The raw files that a run would consider now, by the run's own listing. No data file is opened. */
@Internal
public final class RawInventory {
    private RawInventory() {}

    /**
     * @param version as {@link Workspace#mayRead} is asked about it
     * @param modified by the storage's clock, in milliseconds
     * @param whole whether it cannot be half written, as when a Delta table's log names it
     */
    public record Entry(
            Source source,
            String name,
            Path path,
            long size,
            String version,
            long modified,
            @Nullable String date,
            boolean whole) {}

    /** A file that two sources read comes twice. A raw root that a run would refuse is refused. */
    public static List<Entry> of(Workspace workspace, Scope scope) throws IOException {
        List<Source> sources = workspace.pipeline().sources().values().stream()
                .filter(source -> scope.includes(TableId.bronze(source.name())))
                .toList();
        try {
            return list(new RawTree(workspace), sources);
        } catch (IOException e) {
            RawRoot.checkExists(workspace);
            throw e;
        }
    }

    private static List<Entry> list(RawTree tree, List<Source> sources) throws IOException {
        List<Entry> entries = new ArrayList<>();
        Set<Path> folders = new HashSet<>();
        Map<Path, Long> times = new HashMap<>();
        for (Source source : sources) {
            for (ListedFile file : new RawListing(tree, source, null).files().values()) {
                boolean whole = file.part() != null || file.refusal() != null;
                if (!whole && folders.add(file.path().getParent())) {
                    for (FileStatus status : tree.entries(file.path().getParent())) {
                        times.put(status.getPath(), status.getModificationTime());
                    }
                }
                entries.add(new Entry(
                        source,
                        file.name(),
                        file.path(),
                        file.size(),
                        file.stamp(),
                        times.getOrDefault(file.path(), 0L),
                        file.date(),
                        whole));
            }
        }
        return entries;
    }
}
