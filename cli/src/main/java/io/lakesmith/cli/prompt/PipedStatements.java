package io.lakesmith.cli.prompt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.spec.Sql;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CodingErrorAction;
import java.util.Optional;

/** Answers each statement of a stream as soon as it has arrived. */
record PipedStatements(Session session, InputStream input) {
    /** Stands for bytes that are not UTF-8. Half a surrogate pair comes from no bytes that are. */
    private static final char UNREADABLE = Character.MAX_LOW_SURROGATE;

    /** Returns the exit code of the first failure. */
    int answerAll() throws IOException {
        Reader reader = new InputStreamReader(
                input,
                UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith(String.valueOf(UNREADABLE)));
        Script script = new Script("stdin");
        char[] arrived = new char[1 << 16];
        session.warmUp();
        for (int count = reader.read(arrived); count >= 0; count = reader.read(arrived)) {
            for (Sql statement : script.add(new String(arrived, 0, count))) {
                answer(statement);
                if (session.hasEnded()) {
                    return session.firstFailure();
                }
            }
        }
        Optional<LakesmithException> unclosed = script.unclosed();
        unclosed.ifPresentOrElse(session::fail, () -> script.last().ifPresent(this::answer));
        return session.firstFailure();
    }

    private void answer(Sql statement) {
        if (statement.text().codePoints().anyMatch(c -> c == UNREADABLE)) {
            session.fail(statement.location().mistake("This statement is not UTF-8 text. Save it as UTF-8."));
        } else {
            session.answer(statement);
        }
    }
}
