package io.lakesmith.lake.delta;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;

/** The commits and complete checkpoints in a _delta_log folder, by version. */
record LogListing(TreeMap<Long, FileStatus> commits, TreeMap<Long, List<FileStatus>> checkpoints) {
    private static final Pattern COMMIT = Pattern.compile("(\\d{20})\\.json");
    private static final Pattern CHECKPOINT =
            Pattern.compile("(\\d{20})\\.checkpoint(?:\\.\\d{10}\\.(\\d{10}))?\\.parquet");

    static LogListing of(List<FileStatus> files) {
        TreeMap<Long, FileStatus> commits = new TreeMap<>();
        TreeMap<Long, List<FileStatus>> checkpoints = new TreeMap<>();
        Map<String, List<FileStatus>> parts = new HashMap<>();
        for (FileStatus file : files) {
            Matcher commit = COMMIT.matcher(file.getPath().getName());
            Matcher checkpoint = CHECKPOINT.matcher(file.getPath().getName());
            if (commit.matches()) {
                commits.put(Long.parseLong(commit.group(1)), file);
            } else if (checkpoint.matches() && file.getLen() > 0) {
                int expected = checkpoint.group(2) == null ? 1 : Integer.parseInt(checkpoint.group(2));
                List<FileStatus> found =
                        parts.computeIfAbsent(checkpoint.group(1) + "/" + expected, key -> new ArrayList<>());
                found.add(file);
                if (found.size() == expected) {
                    checkpoints.put(Long.parseLong(checkpoint.group(1)), found);
                }
            }
        }
        return new LogListing(commits, checkpoints);
    }

    /** -1 when there is no table. */
    long latest() {
        return Math.max(commits.isEmpty() ? -1 : commits.lastKey(), latestCheckpoint());
    }

    long latestCheckpoint() {
        return checkpoints.isEmpty() ? -1 : checkpoints.lastKey();
    }
}
