package io.lakesmith.cli.watch;

import io.lakesmith.bronze.RawInventory;
import io.lakesmith.lake.storage.RawVersion;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.PipelineFolder;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Workspace;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** Lists the files whose change calls for a run. */
final class WatchedFiles {
    private static final Pattern LOG = Pattern.compile("lakesmith-[-\\d]+\\.log");

    private WatchedFiles() {}

    static List<WatchedFile> definitions(PipelineFolder folder) throws IOException {
        List<WatchedFile> files = new ArrayList<>();
        folder.storage()
                .file(new Path(folder.path(), "pipeline.yaml"))
                .ifPresent(file -> files.add(definition("pipeline.yaml", file)));
        folder.queries()
                .forEach(file -> files.add(definition("gold/" + file.getPath().getName(), file)));
        return files;
    }

    private static WatchedFile definition(String name, FileStatus file) {
        return new WatchedFile(
                name,
                file.getPath(),
                file.getLen(),
                file.getLen() + "@" + file.getModificationTime() + RawVersion.of(file),
                file.getModificationTime(),
                WatchedFile.Kind.DEFINITION,
                null);
    }

    static List<WatchedFile> raw(Workspace workspace, Scope scope) throws IOException {
        Set<String> ofCopies = workspace.pipeline().silver().values().stream()
                .filter(table -> table.changes() != null && table.changes().snapshots() != null)
                .flatMap(table -> table.sources().stream())
                .collect(Collectors.toSet());
        return RawInventory.of(workspace, scope).stream()
                .filter(file -> !isLog(file.path()))
                // Of a file that two sources read, the first entry counts, and a run asks only about plain files.
                .sorted(Comparator.comparing(RawInventory.Entry::whole))
                .map(file -> new WatchedFile(
                        file.name(),
                        file.path(),
                        file.size(),
                        file.version(),
                        file.modified(),
                        file.whole() ? WatchedFile.Kind.WHOLE : WatchedFile.Kind.RAW,
                        ofCopies.contains(file.source().name()) ? file.date() : null))
                .toList();
    }

    private static boolean isLog(Path file) {
        String own = System.getProperty(Failures.LOG_FILE);
        return own != null
                && LOG.matcher(file.getName()).matches()
                && new File(Storage.show(file))
                        .toPath()
                        .resolveSibling("")
                        .equals(new File(own).toPath().normalize().resolveSibling(""));
    }
}
