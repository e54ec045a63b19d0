package io.lakesmith.cli;

import io.lakesmith.base.ExitCode;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/**
 * Hands large work to a JVM with the optimising compiler. The launcher starts one without it, in which a short command
 * takes little more than half the time, and a JVM cannot change that once it runs.
 */
final class FullSpeed {
    /** The launcher sets it together with the option that it stands for. */
    private static final String QUICK = "lakesmith.quickStart";

    private static final Set<String> QUICK_OPTIONS = Set.of("-D" + QUICK + "=true", "-XX:TieredStopAtLevel=1");
    private static final String STARTED_BY = "lakesmith.startedBy";
    private static final long WATCH_MILLIS = 20;

    private FullSpeed() {}

    interface Guess {
        boolean isLarge() throws IOException;
    }

    /** Returns only if the work is this process's. Nothing may have been printed or changed before. */
    static void takeOverIf(Guess guess, CommandLine.Model.CommandSpec command) {
        takeOverIf(guess, command, Set.of());
    }

    /**
     * For a command that can start over at any time.
     *
     * @param spent its flags that have had their effect
     */
    static void takeOverIf(Guess guess, CommandLine.Model.CommandSpec command, Set<String> spent) {
        if (!Boolean.getBoolean(QUICK) || !isLarge(guess)) {
            return;
        }
        List<String> words = new ArrayList<>();
        words.add(java.nio.file.Path.of(System.getProperty("java.home"), "bin", "java")
                .toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !QUICK_OPTIONS.contains(option))
                .forEach(words::add);
        words.add("-D" + STARTED_BY + "=" + ProcessHandle.current().pid());
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.root().commandLine().getParseResult().originalArgs().stream()
                .filter(word -> !spent.contains(word.split("=", 2)[0]))
                .forEach(words::add);
        ProcessBuilder builder = new ProcessBuilder(words).inheritIO();
        // Their options are among the input arguments already.
        builder.environment().keySet().removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process other;
        try {
            other = builder.start();
        } catch (IOException e) {
            LoggerFactory.getLogger(FullSpeed.class).warn("No second JVM could be started, so this one goes on", e);
            return;
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            other.destroy();
            other.onExit().join();
        }));
        System.exit(other.onExit().join().exitValue());
    }

    private static boolean isLarge(Guess guess) {
        try {
            return guess.isLarge();
        } catch (IOException | RuntimeException leftToTheCommand) {
            return false;
        }
    }

    /** In the second JVM: killing the first, which is the process that the user knows, must end the work. */
    static void endWithStarter() {
        Long starter = Long.getLong(STARTED_BY);
        if (starter == null) {
            return;
        }
        Thread watch = new Thread(
                () -> {
                    while (ProcessHandle.current()
                            .parent()
                            .filter(parent -> parent.pid() == starter)
                            .isPresent()) {
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WATCH_MILLIS));
                    }
                    Runtime.getRuntime().halt(ExitCode.FAULT.number());
                },
                "lakesmith starter watch");
        watch.setDaemon(true);
        watch.start();
    }
}
