package io.lakesmith.lake.lock;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One step in the life of a lock: taken, renewed or given back.
 *
 * @param claim the same for all steps of one holding
 * @param processTable where the holder's pid has meaning; null when the system does not say
 * @param seconds how long the lease lasts without a further step; 0 when it was given back
 */
record Lease(String claim, Holder holder, @Nullable String processTable, long seconds) {
    private static final @Nullable String OWN_PROCESS_TABLE = ownProcessTable();

    static Lease claim(Holder holder, Duration term) {
        boolean own = holder.pid() == ProcessHandle.current().pid();
        return new Lease(UUID.randomUUID().toString(), holder, own ? OWN_PROCESS_TABLE : null, term.toSeconds());
    }

    Lease givenBack() {
        return new Lease(claim, holder, processTable, 0);
    }

    /**
     * Whether this machine can see that the holder is gone, which spares the wait for the lease to run out.
     *
     * @param liveClaims the claims that this process still holds
     */
    boolean isOrphaned(Set<String> liveClaims) {
        if (processTable == null || !processTable.equals(OWN_PROCESS_TABLE)) {
            return false;
        }
        return holder.pid() == ProcessHandle.current().pid()
                ? !liveClaims.contains(claim)
                : ProcessHandle.of(holder.pid()).isEmpty();
    }

    /** A host name will not do: containers may share one and not see each other's processes, and so may users. */
    private static @Nullable String ownProcessTable() {
        try {
            return Files.readString(java.nio.file.Path.of("/proc/sys/kernel/random/boot_id"))
                            .strip() + " " + Files.readSymbolicLink(java.nio.file.Path.of("/proc/self/ns/pid")) + " "
                    + System.getProperty("user.name");
        } catch (IOException e) {
            return null;
        }
    }
}
