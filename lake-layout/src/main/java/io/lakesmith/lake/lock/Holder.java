package io.lakesmith.lake.lock;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Objects;

/** Who holds a lock. */
record Holder(String purpose, String user, String host, long pid, String since) {
    static Holder thisProcess(String purpose) {
        return new Holder(
                purpose,
                System.getProperty("user.name"),
                hostName(),
                ProcessHandle.current().pid(),
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    }

    /** Found without a name lookup, which can take seconds. */
    private static String hostName() {
        try {
            return Files.readString(java.nio.file.Path.of("/proc/sys/kernel/hostname"))
                    .strip();
        } catch (IOException e) {
            return Objects.requireNonNullElse(System.getenv("HOSTNAME"), "an unnamed host");
        }
    }

    @Override
    public String toString() {
        return purpose + " by " + user + " on " + host + " (pid " + pid + ") since " + since;
    }
}
