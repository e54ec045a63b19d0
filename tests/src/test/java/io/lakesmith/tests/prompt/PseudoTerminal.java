package io.lakesmith.tests.prompt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command on a terminal of its own, where Ctrl-C is a signal to its process group. Java cannot make one, so Python does. */
final class PseudoTerminal implements AutoCloseable {
    /** Tests that were started in the background ignore SIGINT, and so would the command. */
    private static final String RELAY = """
            import os, pty, signal, sys
            signal.signal(signal.SIGINT, signal.SIG_DFL)
            sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))
            """;

    private static final long PATIENCE_SECONDS = 60;

    private final Process relay;
    private final Reader screen;
    private final StringBuilder unseen = new StringBuilder();

    /** @param stdout the file that takes the command's */
    PseudoTerminal(List<String> command, Map<String, String> environment, Path stdout) throws IOException {
        String python = System.getenv("LAKESMITH_TEST_PYTHON");
        assumeTrue(python != null, "LAKESMITH_TEST_PYTHON is not set");
        List<String> words = new ArrayList<>(List.of(
                python, "-c", RELAY, "sh", "-c", "stty cols 120 rows 40 && exec \"$@\" >\"$0\"", stdout.toString()));
        words.addAll(command);
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment().putAll(environment);
        relay = builder.start();
        screen = relay.inputReader(UTF_8);
    }

    void type(String keys) throws IOException {
        relay.getOutputStream().write(keys.getBytes(UTF_8));
        relay.getOutputStream().flush();
    }

    /** Waits for the pattern, and returns what was shown since the last one, up to its end. */
    String await(String pattern) throws IOException, InterruptedException {
        Matcher found = Pattern.compile(pattern, Pattern.DOTALL).matcher(unseen);
        for (long since = System.nanoTime(); !found.reset().find(); ) {
            if (!screen.ready()) {
                if (!relay.isAlive() || System.nanoTime() - since > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
                    throw new AssertionError("The terminal never showed " + pattern + ", but: " + unseen);
                }
                Thread.sleep(10);
            }
            while (screen.ready()) {
                unseen.append((char) screen.read());
            }
        }
        String shown = unseen.substring(0, found.end());
        unseen.delete(0, found.end());
        return shown;
    }

    long processes() {
        return relay.descendants().count();
    }

    int exitCode() throws InterruptedException {
        if (!relay.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            throw new AssertionError("The command did not end");
        }
        return relay.exitValue();
    }

    @Override
    public void close() {
        relay.descendants().forEach(ProcessHandle::destroyForcibly);
        relay.destroyForcibly();
    }
}
