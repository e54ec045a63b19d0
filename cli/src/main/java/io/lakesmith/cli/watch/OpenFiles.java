package io.lakesmith.cli.watch;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells, from Linux's /proc, which local files some process has open for writing. */
final class OpenFiles {
    private static final Path PROC = Path.of("/proc");
    private static final Pattern FLAGS = Pattern.compile("flags:\\s*([0-7]+)");
    private static final int WRITE_MODES = 3;

    /** File systems that other machines write to. */
    private static final Pattern SHARED = Pattern.compile(
            "nfs.*|cifs|smb.*|fuse.*|9p|virtiofs|vboxsf|drvfs|fakeowner|ceph|lustre|gpfs|gfs2|ocfs2|afs");

    private final boolean hasProc = Files.isDirectory(PROC.resolve("self/fdinfo"));
    private final Map<Object, Boolean> sharedByDevice = new HashMap<>();

    /** Whether the file's writer would most likely show: it is on this machine, and this user may see its processes. */
    boolean showsWriterOf(Path file) {
        if (!hasProc) {
            return false;
        }
        try {
            Map<String, Object> facts = Files.readAttributes(file, "unix:uid,dev");
            Object self = Files.getAttribute(PROC.resolve("self"), "unix:uid");
            Boolean shared = sharedByDevice.get(facts.get("dev"));
            if (shared == null) {
                shared = SHARED.matcher(Files.getFileStore(file).type()).matches();
                sharedByDevice.put(facts.get("dev"), shared);
            }
            return !shared && (self.equals(0) || self.equals(facts.get("uid")));
        } catch (IOException goneOrUnknown) {
            return false;
        }
    }

    /** @param files by their real paths */
    Set<Path> beingWritten(Set<Path> files) throws IOException {
        Set<Path> open = new HashSet<>();
        if (hasProc && !files.isEmpty()) {
            try (DirectoryStream<Path> processes = Files.newDirectoryStream(PROC, "[0-9]*")) {
                for (Path process : processes) {
                    addWrittenBy(process, files, open);
                }
            }
        }
        return open;
    }

    private static void addWrittenBy(Path process, Set<Path> files, Set<Path> open) {
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(process.resolve("fd"))) {
            for (Path descriptor : descriptors) {
                try {
                    Path file = Files.readSymbolicLink(descriptor);
                    if (files.contains(file) && writes(process.resolve("fdinfo").resolve(descriptor.getFileName()))) {
                        open.add(file);
                    }
                } catch (IOException closed) {
                    // It writes no more.
                }
            }
        } catch (IOException | DirectoryIteratorException outOfSight) {
            // The process has ended, or is another user's.
        }
    }

    private static boolean writes(Path descriptorInfo) throws IOException {
        Matcher flags = FLAGS.matcher(Files.readString(descriptorInfo));
        return flags.find() && (Long.parseLong(flags.group(1), 8) & WRITE_MODES) != 0;
    }
}
