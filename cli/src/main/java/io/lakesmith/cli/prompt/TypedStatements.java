package io.lakesmith.cli.prompt;

import io.lakesmith.base.ExitCode;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Sql;
import java.io.IOException;
import java.util.Locale;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;

/** The prompt on a terminal. */
record TypedStatements(Session session, Terminal terminal) {
    /** Returns the exit code. A mistake that the user has seen and passed over is no failure. */
    int answerAll(String pipeline) throws IOException {
        try (terminal) {
            LineReader reader = reader();
            terminal.handle(Terminal.Signal.INT, signal -> session.cancel());
            say("End a query with ; and press Enter. Tab completes, and help tells more.");
            session.warmUp();
            while (!session.hasEnded()) {
                try {
                    answer(reader.readLine(pipeline + "> "));
                } catch (UserInterruptException cleared) {
                    // JLine leaves the cursor of a dumb terminal after what was typed.
                    if (terminal.getType().startsWith(Terminal.TYPE_DUMB)) {
                        say("");
                    }
                } catch (EndOfFileException left) {
                    break;
                }
            }
            return (session.lostOutput() ? ExitCode.FAULT : ExitCode.DONE).number();
        }
    }

    private LineReader reader() {
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(new TypedText())
                .completer(new Completion(session::tables))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
                // A shell's rules for ! and backslashes would change the SQL.
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
                .option(LineReader.Option.INSERT_TAB, true)
                .option(LineReader.Option.HISTORY_TIMESTAMPED, false);
        HistoryFile history = HistoryFile.of(System.getenv());
        try {
            builder.variable(LineReader.HISTORY_FILE, history.prepared());
        } catch (IOException e) {
            say("warning: the history is not kept, as " + history.path()
                    + " cannot be written. Set XDG_STATE_HOME to a folder of your own.");
        }
        return builder.build();
    }

    /** Ctrl-C also drops the statements that were entered with the one that it ends. */
    private void answer(String lines) {
        for (Sql statement : new Script("query").add(lines + "\n")) {
            long started = System.nanoTime();
            Session.Ending ending = session.answer(new Sql(statement.text(), new Location("query", 1)));
            if (ending == Session.Ending.CANCELLED || session.hasEnded()) {
                return;
            }
            if (ending == Session.Ending.ANSWERED
                    && OwnCommand.of(statement.text()).isEmpty()) {
                say(String.format(Locale.ROOT, "(%.2f s)", (System.nanoTime() - started) / 1e9));
            }
        }
    }

    private void say(String line) {
        terminal.writer().println(line);
        terminal.flush();
    }
}
