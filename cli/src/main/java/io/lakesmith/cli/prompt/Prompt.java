package io.lakesmith.cli.prompt;

import io.lakesmith.base.Internal;
import io.lakesmith.cli.text.ResultFormat;
import io.lakesmith.runtime.options.PipelineOptions;
import java.io.IOException;
import java.util.Optional;
import org.jline.terminal.spi.SystemStream;
import picocli.CommandLine;

/** Answers the statements on stdin, whether a person types them or a program sends them. */
@Internal
public record Prompt(PipelineOptions options, ResultFormat format, CommandLine command) {
    /**
     * Returns the exit code.
     *
     * @param handOver may give the work to another process in the same group, and end this one when that ends
     */
    public int run(String pipeline, Runnable handOver) throws IOException {
        Optional<SystemStream> screen = Terminals.screen();
        if (screen.isPresent()) {
            Terminals.surviveCtrlC();
        }
        handOver.run();
        try (Session session = new Session(options, format, command, screen.isPresent())) {
            return screen.isPresent()
                    ? new TypedStatements(session, Terminals.open(screen.get())).answerAll(pipeline)
                    : new PipedStatements(session, System.in).answerAll();
        }
    }
}
