package io.lakesmith.tests.operating;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.cli.Main;
import io.lakesmith.runtime.options.Commands;
import io.lakesmith.tests.Lakesmith;
import java.io.BufferedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** {@code run --watch --json} on a thread of the test's process. Only what it flushes is seen. */
final class Watching implements AutoCloseable {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final Thread thread;
    private int taken;

    Watching(Object... arguments) {
        String[] words = Stream.concat(Stream.of("run", "--watch", "--json"), Stream.of(arguments))
                .map(Object::toString)
                .toArray(String[]::new);
        thread = new Thread(() -> Commands.execute(
                new Main(), words, new PrintWriter(new BufferedWriter(out)), new PrintWriter(new BufferedWriter(err))));
        thread.setDaemon(true);
        thread.start();
    }

    /** The next run, in the order in which they came. */
    Lakesmith.Result next() {
        await(() -> records().size() > taken);
        String record = records().get(taken++);
        int exit = new Lakesmith.Result(0, record, "").json().path("exit_code").asInt();
        return new Lakesmith.Result(exit, record, said());
    }

    List<String> records() {
        return out.toString().lines().toList();
    }

    String said() {
        return err.toString();
    }

    void awaitSaying(String words) {
        await(() -> said().contains(words));
    }

    private void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!condition.getAsBoolean()) {
            assertThat(thread.isAlive() && System.nanoTime() < deadline)
                    .as("%s%s", out, err)
                    .isTrue();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    @Override
    public void close() {
        // A run that is waiting in Spark swallows an interruption.
        for (long since = System.nanoTime();
                thread.isAlive();
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100))) {
            assertThat(System.nanoTime() - since).as("the watcher's end").isLessThan(TimeUnit.MINUTES.toNanos(2));
            thread.interrupt();
        }
    }
}
