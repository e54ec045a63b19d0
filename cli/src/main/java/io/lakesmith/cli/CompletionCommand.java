package io.lakesmith.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "completion",
        description = "Prints the script that completes verbs, options, paths and tables in bash and zsh.",
        footer = "%nTo use it in this shell: eval \"$(lakesmith completion)\"")
final class CompletionCommand implements Callable<Integer> {
    enum Shell {
        BASH,
        ZSH
    }

    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. One script serves both.")
    @Nullable
    Shell shell;

    @Override
    public Integer call() throws IOException {
        spec.commandLine().getOut().print(CompletionScript.text());
        return 0;
    }
}
