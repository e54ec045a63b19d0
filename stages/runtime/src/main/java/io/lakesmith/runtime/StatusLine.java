package io.lakesmith.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The one line of a terminal that shows the share done of every step that is slow. It is redrawn in place, and then cleared. */
final class StatusLine {
    /** Null unless stderr is a terminal, which the launcher tells. */
    static final @Nullable StatusLine OF_PROCESS = Boolean.getBoolean("lakesmith.stderrIsTerminal")
            ? new StatusLine(
                    new PrintWriter(new FileOutputStream(FileDescriptor.err), false, UTF_8),
                    !"dumb".equals(System.getenv("TERM")))
            : null;

    private static final long SLOW_NANOS = TimeUnit.MILLISECONDS.toNanos(700);
    private static final long REDRAW_MILLIS = 200;
    private static final int PLAIN_WIDTH = 79;
    private static final String ERASE = "\r\033[K";

    /** A line that wrapped could not be drawn over, so the terminal is told to cut it at its edge. */
    private static final String UNWRAPPED = "\033[?7l%s\033[?7h";

    private final PrintWriter terminal;
    private final boolean takesEscapes;
    private final List<Step> steps = new ArrayList<>();
    private @Nullable Timer timer;
    private String shown = "";
    private boolean exiting;

    record Step(String label, IntSupplier percent, long started) {}

    StatusLine(PrintWriter terminal, boolean takesEscapes) {
        this.terminal = terminal;
        this.takesEscapes = takesEscapes;
    }

    /** From now on the line follows its steps by itself, and is cleared if the process is stopped. */
    synchronized void keepDrawn() {
        if (timer != null) {
            return;
        }
        timer = new Timer("lakesmith status line", true);
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        draw(System.nanoTime());
                    }
                },
                REDRAW_MILLIS,
                REDRAW_MILLIS);
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(this::exit));
        } catch (IllegalStateException shuttingDown) {
            exit();
        }
    }

    synchronized void add(Step step) {
        steps.add(step);
    }

    /** The other steps come back with the next drawing. */
    synchronized void remove(Step step) {
        if (steps.remove(step)) {
            show("");
        }
    }

    /** Lets whole lines be printed where this one stood. The printing must flush. */
    synchronized void aside(Runnable printing) {
        String before = shown;
        show("");
        printing.run();
        show(before);
    }

    synchronized void draw(long nanoTime) {
        List<Step> slow = steps.stream()
                .filter(step -> nanoTime - step.started >= SLOW_NANOS)
                .toList();
        if (!slow.isEmpty() && !exiting) {
            show(slow.stream()
                            .map(step -> step.label + ": " + step.percent.getAsInt() + "%")
                            .collect(Collectors.joining(", ", "  ", ", "))
                    + TimeUnit.NANOSECONDS.toSeconds(nanoTime - slow.get(0).started) + " s");
        }
    }

    private synchronized void exit() {
        exiting = true;
        show("");
    }

    private void show(String text) {
        if (text.equals(shown)) {
            return;
        }
        if (takesEscapes) {
            terminal.print(ERASE + (text.isEmpty() ? "" : UNWRAPPED.formatted(text)));
        } else {
            // The terminal's echo of Ctrl-C is wiped with the line.
            terminal.print("\r" + " ".repeat(Math.min(PLAIN_WIDTH, shown.length() + "^C".length())) + "\r"
                    + text.substring(0, Math.min(PLAIN_WIDTH, text.length())));
        }
        terminal.flush();
        shown = text;
    }
}
