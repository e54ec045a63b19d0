package io.lakesmith.silver;

import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.options.Commands;
import io.lakesmith.runtime.options.RunCommand;
import java.util.List;
import picocli.CommandLine.Command;

/** The entry point of the silver jar. */
@Command(
        name = "lakesmith-silver",
        mixinStandardHelpOptions = true,
        description = "Types, checks and deduplicates bronze tables into silver tables.")
public final class SilverMain extends RunCommand {
    public static void main(String[] arguments) {
        Commands.exitOnFailure(Commands.execute(new SilverMain(), arguments));
    }

    @Override
    protected List<Stage> stages() {
        return List.of(new SilverStage());
    }
}
