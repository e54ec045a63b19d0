package io.lakesmith.runtime;

import io.lakesmith.base.Internal;
import io.lakesmith.spark.StepShare;
import io.lakesmith.spark.StepTicker;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.function.Consumer;
import org.apache.spark.SparkContext;

/** Tells the user, on stderr, what is going on. */
public final class Progress {
    /** It says nothing, and draws no share on a terminal. */
    @Internal
    public static final Progress SILENT = new Progress(new PrintWriter(Writer.nullWriter()));

    private final PrintWriter out;

    public interface Work<T> {
        T run() throws IOException;
    }

    public Progress(PrintWriter out) {
        this.out = out;
    }

    public void say(String line) {
        Runnable printing = () -> {
            out.println(Failures.printable(line));
            out.flush();
        };
        StatusLine status = StatusLine.OF_PROCESS;
        if (status == null) {
            printing.run();
        } else {
            status.aside(printing);
        }
    }

    /** While the work is slow, a terminal shows its share done, and anything else gets a line every few seconds. */
    <T> T during(SparkContext spark, String label, Work<T> work) throws IOException {
        if (StatusLine.OF_PROCESS != null && this != SILENT) {
            return onTerminal(spark, label, hide -> {}, work);
        }
        StepTicker ticker = new StepTicker(spark, label, this::say);
        try (ticker) {
            return work.run();
        }
    }

    /**
     * Shows the share done on a terminal, and nothing elsewhere.
     *
     * @param hiding is given what takes the share off the terminal before the work ends, from any thread
     */
    @Internal
    public static <T> T onTerminal(SparkContext spark, String label, Consumer<Runnable> hiding, Work<T> work)
            throws IOException {
        StatusLine status = StatusLine.OF_PROCESS;
        if (status == null) {
            return work.run();
        }
        try (StepShare share = new StepShare(spark, label)) {
            StatusLine.Step step = new StatusLine.Step(
                    Failures.printable(label).replaceAll("\\s", " "), share::percent, System.nanoTime());
            status.keepDrawn();
            status.add(step);
            try {
                hiding.accept(() -> status.remove(step));
                return work.run();
            } finally {
                status.remove(step);
            }
        }
    }
}
