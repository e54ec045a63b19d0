package io.lakesmith.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The cost of one whole process.
 *
 * @param peakMegabytes its greatest resident size; 0 on a system that has no /proc
 */
record Measurement(String label, double seconds, long peakMegabytes) {
    private static final int POLL_MILLISECONDS = 100;
    private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+(\\d+) kB");

    /** Runs the process to its end, with its output in the log. */
    static Measurement of(String label, ProcessBuilder command, Path log) throws IOException {
        System.err.println("Running " + label);
        long start = System.nanoTime();
        Process process =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        long peakKilobytes = 0;
        try {
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                peakKilobytes = Math.max(peakKilobytes, peakKilobytes(process.toHandle()));
            }
        } catch (InterruptedException interrupted) {
            process.destroy();
            Thread.currentThread().interrupt();
            throw new BenchmarkFailure(label + " was interrupted.");
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        if (process.exitValue() != 0) {
            throw new BenchmarkFailure(label + " ended with exit code " + process.exitValue() + ". See " + log + ".");
        }
        return new Measurement(label, seconds, peakKilobytes / 1024);
    }

    /** The launcher replaces itself with the JVM, so the process that was started is the one that works. */
    private static long peakKilobytes(ProcessHandle process) {
        try {
            Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) : 0;
        } catch (IOException endedOrNotLinux) {
            return 0;
        }
    }

    void save(Path file) throws IOException {
        Files.writeString(file, seconds + " " + peakMegabytes);
    }

    /** A figure from an earlier invocation. Its label says so. */
    static Measurement load(String label, Path file) throws IOException {
        String[] figures = Files.readString(file).split(" ");
        Instant taken = Files.getLastModifiedTime(file).toInstant().truncatedTo(ChronoUnit.SECONDS);
        return new Measurement(
                label + " (reused from " + taken + ")", Double.parseDouble(figures[0]), Long.parseLong(figures[1]));
    }

    @Override
    public String toString() {
        String memory = peakMegabytes == 0 ? "unknown" : String.format(Locale.ROOT, "%,d MB", peakMegabytes);
        return String.format(Locale.ROOT, "%8.1f s %10s  %s", seconds, memory, label);
    }
}
