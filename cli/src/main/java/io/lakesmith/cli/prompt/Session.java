package io.lakesmith.cli.prompt;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.cli.text.ResultFormat;
import io.lakesmith.engine.Queries;
import io.lakesmith.engine.QueryResult;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Progress;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.options.Commands;
import io.lakesmith.runtime.options.PipelineOptions;
import io.lakesmith.runtime.sql.ReadableTables;
import io.lakesmith.spark.sql.SmallQuery;
import io.lakesmith.spec.Sql;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Answers statements one after another. Each reads the definitions and the lake anew and can change nothing, so it
 * means what it would as a command of its own.
 */
final class Session implements AutoCloseable {
    /** Spark frees what a query leaves in memory and on disk only after a full collection, which a large heap seldom needs. */
    private static final int STATEMENTS_PER_COLLECTION = 50;

    private final PipelineOptions options;
    private final ResultFormat format;
    private final CommandLine command;
    private final boolean typed;
    private final Workspaces workspaces;
    private final WarmUp warmUp;
    private volatile @Nullable Answering current;
    private String separator = "";
    private boolean quit;
    private boolean lostOutput;
    private int firstFailure;
    private long answered;

    enum Ending {
        ANSWERED,
        FAILED,
        CANCELLED
    }

    /** @param typed whether a person sits at a terminal */
    Session(PipelineOptions options, ResultFormat format, CommandLine command, boolean typed) {
        this.options = options;
        this.format = format;
        this.command = command;
        this.typed = typed;
        workspaces = new Workspaces(options);
        warmUp = new WarmUp(workspaces, format);
    }

    /** Call it when about to wait for the first input. */
    void warmUp() {
        warmUp.start();
    }

    ReadableTables tables() throws IOException {
        return new ReadableTables(options.open(command.getErr()));
    }

    /** Prints the statement's result or its failure, and flushes. */
    Ending answer(Sql statement) {
        OwnCommand own = OwnCommand.of(statement.text()).orElse(null);
        if (own == OwnCommand.QUIT) {
            quit = true;
            return Ending.ANSWERED;
        }
        Output output = new Output(command.getOut(), separator);
        Answering answering = new Answering(output);
        Optional<LakesmithException> failure;
        try (output) {
            PrintWriter out = new PrintWriter(output);
            current = answering;
            warmUp.pause();
            failure = answering.run(() -> {
                if (own == null) {
                    query(statement, answering, out);
                } else if (own == OwnCommand.TABLES) {
                    listTables(out);
                } else {
                    help(out);
                }
            });
        } finally {
            current = null;
            warmUp.resume();
        }
        if (output.hasBegun() && format == ResultFormat.TABLE && !typed) {
            separator = System.lineSeparator();
        }
        if (command.getOut().checkError()) {
            lostOutput = true;
            failure = Optional.of(LakesmithException.fault(
                    "The result could not be written, as stdout is closed or its disk is full. No later statement was run.",
                    null));
        }
        failure.map(found -> placed(found, statement)).ifPresent(this::fail);
        if (output.isCancelled()) {
            command.getErr()
                    .println(
                            answering.lingers()
                                    ? "Cancelled. Spark cannot stop a part of it yet, so queries may be slower until that ends or you leave."
                                    : "Cancelled.");
            command.getErr().flush();
        }
        if (++answered % STATEMENTS_PER_COLLECTION == 0) {
            System.gc();
        }
        return failure.isPresent() ? Ending.FAILED : output.isCancelled() ? Ending.CANCELLED : Ending.ANSWERED;
    }

    private void query(Sql statement, Answering answering, PrintWriter out) throws IOException {
        answering.output.checkNotCancelled();
        Workspace workspace = workspaces.next();
        SparkContext spark = workspace.spark().sparkContext();
        answering.uses(spark);
        Progress.Work<QueryResult> work = () -> {
            QueryResult result = new Queries(workspace).query(statement);
            answering.output.checkNotCancelled();
            Stream.concat(workspaces.takeWarnings().lines(), result.warnings().stream())
                    .forEach(new Progress(command.getErr())::say);
            format.print(SmallQuery.fitted(result.rows()), out);
            return result;
        };
        if (typed) {
            Progress.onTerminal(spark, "query", answering.output::follows, work);
        } else {
            work.run();
        }
    }

    private void listTables(PrintWriter out) throws IOException {
        ReadableTables tables = tables();
        format.print(
                List.of("table", "rows"),
                tables.all().stream()
                        .map(table -> Arrays.<@Nullable Object>asList(
                                ReadableTables.inSql(table), tables.rows(table).orElse(null)))
                        .toList(),
                out);
    }

    private void help(PrintWriter out) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of("SELECT ...;", "Runs a read-only query, which may span lines"));
        lines.add(List.of("DESCRIBE gold.x;", "Lists a table's columns and their types"));
        Stream.of(OwnCommand.values()).forEach(own -> lines.add(List.of(own.toString(), own.description)));
        if (typed) {
            lines.add(List.of("Tab", "Completes a table, a column or a keyword"));
            lines.add(List.of("Up, Ctrl-R", "Recalls or searches earlier statements"));
            lines.add(List.of("Ctrl-C", "Ends the running query, or clears what is typed"));
        }
        format.print(List.of("input", "effect"), lines, out);
    }

    /** Among many piped statements, every failure must say whose it is. */
    private LakesmithException placed(LakesmithException failure, Sql statement) {
        String message = Failures.messageOf(failure);
        return typed || message.startsWith(statement.location().file() + " line ")
                ? failure
                : new LakesmithException(failure.exitCode(), statement.location() + ": " + message, failure);
    }

    void fail(LakesmithException failure) {
        int exitCode = Commands.finish(command, RunRecord.failed(command.getCommandName(), failure), options.json());
        command.getErr().flush();
        firstFailure = firstFailure == 0 ? exitCode : firstFailure;
    }

    /** Ends the statement that runs, if one does. Any thread may call it. */
    void cancel() {
        Answering running = current;
        if (running != null) {
            running.cancel();
        }
    }

    boolean hasEnded() {
        return quit || lostOutput;
    }

    boolean lostOutput() {
        return lostOutput;
    }

    /** Its exit code, or 0. */
    int firstFailure() {
        return firstFailure;
    }

    @Override
    public void close() {
        warmUp.close();
    }
}
