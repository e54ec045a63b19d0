package io.lakesmith.cli.prompt;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.concurrent.CancellationException;

/** One statement's way to stdout. It ends the statement, by throwing, once that is cancelled or nobody takes its rows. */
final class Output extends Writer {
    /** Asking whether stdout still works flushes it. */
    private static final int CHECKED_EVERY = 1 << 16;

    private final PrintWriter out;
    private final String separator;
    private volatile Runnable hideProgress = () -> {};
    private volatile boolean cancelled;
    private volatile boolean begun;
    private volatile boolean withinLine;
    private int unchecked;

    /** @param separator stands before the result, if there comes one */
    Output(PrintWriter out, String separator) {
        this.out = out;
        this.separator = separator;
    }

    /** Names what makes way for the result. */
    void follows(Runnable hiding) {
        hideProgress = hiding;
        checkNotCancelled();
    }

    void cancel() {
        cancelled = true;
        hideProgress.run();
    }

    boolean isCancelled() {
        return cancelled;
    }

    void checkNotCancelled() {
        if (cancelled) {
            throw new CancellationException();
        }
    }

    boolean hasBegun() {
        return begun;
    }

    @Override
    public void write(char[] text, int offset, int length) {
        checkNotCancelled();
        if (length == 0) {
            return;
        }
        if (!begun) {
            begun = true;
            hideProgress.run();
            out.write(separator);
        }
        out.write(text, offset, length);
        withinLine = text[offset + length - 1] != '\n';
        unchecked += length;
        if (unchecked >= CHECKED_EVERY) {
            unchecked = 0;
            if (out.checkError()) {
                throw new CancellationException();
            }
        }
    }

    @Override
    public void flush() {
        out.flush();
    }

    /** A result that broke off stays unfinished, but the next starts on a line of its own. */
    @Override
    public void close() {
        if (withinLine) {
            out.println();
        }
        out.flush();
    }
}
