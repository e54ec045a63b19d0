package io.lakesmith.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A {@code run --watch} that is up until it is closed. */
final class WatchProcess implements AutoCloseable {
    private static final Pattern TOTAL = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");
    private static final int MOST_MINUTES = 2;

    private final ObjectMapper json = new ObjectMapper();
    private final Process process;
    private final BufferedReader records;
    private final Path log;

    WatchProcess(ProcessBuilder run, Path log) throws IOException {
        this.log = log;
        run.command().addAll(List.of("--watch", "--json"));
        process = run.redirectError(log.toFile()).start();
        records = process.inputReader(UTF_8);
    }

    /** Returns when the next run has ended, which must have built the gold table. */
    void awaitBuildOf(String table) throws IOException {
        CompletableFuture<Void> limit = CompletableFuture.runAsync(
                process::destroy, CompletableFuture.delayedExecutor(MOST_MINUTES, TimeUnit.MINUTES));
        String line = records.readLine();
        limit.cancel(false);
        JsonNode record = json.readTree(line == null ? "{}" : line);
        for (JsonNode result : record.path("tables")) {
            if (result.path("name").asText().equals(table)
                    && result.path("action").asText().equals("built")
                    && record.path("status").asText().equals("ok")) {
                return;
            }
        }
        throw new BenchmarkFailure("The watcher did not build gold." + table + ". See " + log + ".");
    }

    /**
     * After a full collection, and a second one for what Spark lets go of only after the first.
     *
     * @param histogram the name of the file, beside the log, that tells what is in it
     */
    double heapMegabytes(String histogram) throws IOException {
        jcmd("GC.run");
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
        String classes = jcmd("GC.class_histogram");
        Files.writeString(log.resolveSibling(histogram), classes);
        Matcher total = TOTAL.matcher(classes);
        if (!total.find()) {
            throw new BenchmarkFailure("jcmd did not give the watcher's heap. Run the benchmark on a JDK.");
        }
        return Long.parseLong(total.group(1)) / (double) (1 << 20);
    }

    private String jcmd(String command) throws IOException {
        long jvm = process.descendants().findFirst().orElse(process.toHandle()).pid();
        Process jcmd = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "jcmd").toString(), Long.toString(jvm), command)
                .redirectErrorStream(true)
                .start();
        return new String(jcmd.getInputStream().readAllBytes(), UTF_8);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
