package io.lakesmith.lake.lock;

import io.lakesmith.base.Json;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A lock's steps as numbered files. The highest number counts, and only one process can create the next, so every
 * step is a compare-and-set. It asks no more of the storage than {@link Storage#createNew}.
 */
record LeaseLog(Storage storage, Path folder) {
    private static final Pattern NAME = Pattern.compile("lease-(\\d{18})\\.json");
    /** A listing is no snapshot. With some steps left standing, one that runs beside the clean-up still sees a late one. */
    private static final int STEPS_KEPT = 3;

    /** @param writtenAt by the storage's clock */
    record Step(long number, Lease lease, long writtenAt) {}

    Optional<Step> latest() throws IOException {
        while (true) {
            Map.Entry<Long, FileStatus> last = steps().lastEntry();
            if (last == null) {
                return Optional.empty();
            }
            Optional<byte[]> json = storage.read(file(last.getKey()));
            if (json.isPresent()) {
                return Optional.of(new Step(
                        last.getKey(),
                        Json.parse(json.get(), Lease.class),
                        last.getValue().getModificationTime()));
            }
        }
    }

    /** False when someone else has made step {@code number} or a later one. */
    boolean append(long number, Lease lease) throws IOException {
        if (!storage.createNew(file(number), Json.bytes(lease))) {
            return false;
        }
        // A process that slept for long finds its next number free again, because the clean-up has passed it.
        TreeMap<Long, FileStatus> steps = steps();
        if (steps.higherKey(number) != null) {
            return false;
        }
        if (!steps.containsKey(number)) {
            throw LakesmithException.fault(
                    "The storage does not list " + file(number) + ", which it has just accepted."
                            + " Lakesmith needs listings that are up to date. Check the server's settings.",
                    null);
        }
        for (long old : steps.headMap(number - STEPS_KEPT, true).keySet()) {
            storage.delete(file(old));
        }
        return true;
    }

    /** The time by the storage's clock, so that the clocks of the contenders never matter. */
    long now() throws IOException {
        Path clock = new Path(folder, "clock-" + UUID.randomUUID());
        storage.replace(clock, new byte[] {'\n'});
        long now = storage.fileSystem(clock).getFileStatus(clock).getModificationTime();
        storage.delete(clock);
        return now;
    }

    private TreeMap<Long, FileStatus> steps() throws IOException {
        TreeMap<Long, FileStatus> steps = new TreeMap<>();
        for (FileStatus file : storage.list(folder)) {
            Matcher name = NAME.matcher(file.getPath().getName());
            if (name.matches()) {
                steps.put(Long.parseLong(name.group(1)), file);
            }
        }
        return steps;
    }

    private Path file(long number) {
        return new Path(folder, String.format(Locale.ROOT, "lease-%018d.json", number));
    }
}
