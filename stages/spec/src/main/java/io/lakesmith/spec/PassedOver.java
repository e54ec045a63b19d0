package io.lakesmith.spec;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Names the files that lie among data but are none. They are never read, and runs say so. */
public final class PassedOver {
    private static final Pattern MARKER = Pattern.compile("_SUCCESS|_success|_FAILED|_DONE|_READY|_(common_)?metadata"
            + "|_(started|committed)_(vacuum)?[0-9]+|.*_\\$folder\\$");
    private static final Set<String> SYSTEM_FILES = Set.of("thumbs.db", "desktop.ini", "icon\r");
    private static final Set<String> SYSTEM_FOLDERS = Set.of("__MACOSX", "$RECYCLE.BIN", "@eaDir");
    private static final Set<String> WORK_FOLDERS = Set.of("_temporary", "__magic", "_delta_log", "_spark_metadata");
    private static final List<String> UNFINISHED = List.of(
            ".part",
            ".partial",
            ".filepart",
            ".crdownload",
            ".download",
            ".tmp",
            ".temp",
            "._copying_",
            ".inprogress",
            ".uploading");

    private PassedOver() {}

    /** Why the file is passed over, in a few words, or empty if it is data. A folder's path must end in a slash. */
    public static Optional<String> reason(String relativePath) {
        String[] names = relativePath.split("/", -1);
        for (int i = 0; i < names.length - 1; i++) {
            if (names[i].startsWith(".")) {
                return Optional.of("in a hidden folder");
            }
            if (SYSTEM_FOLDERS.contains(names[i])) {
                return Optional.of("in a folder of the operating system");
            }
            if (WORK_FOLDERS.contains(names[i])) {
                return Optional.of("in another job's working folder");
            }
        }
        return Optional.ofNullable(fileReason(names[names.length - 1]));
    }

    private static @Nullable String fileReason(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (name.startsWith("~$") || name.startsWith(".~lock.")) {
            return "Office lock file";
        }
        if (name.startsWith(".") || SYSTEM_FILES.contains(lower)) {
            return "hidden file";
        }
        if (MARKER.matcher(name).matches()) {
            return "marker file";
        }
        if (name.endsWith("~")) {
            return "editor's backup";
        }
        return UNFINISHED.stream().anyMatch(lower::endsWith) ? "upload in progress" : null;
    }
}
