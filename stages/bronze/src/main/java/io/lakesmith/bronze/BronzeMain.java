package io.lakesmith.bronze;

import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.options.Commands;
import io.lakesmith.runtime.options.RunCommand;
import java.util.List;
import picocli.CommandLine.Command;

/** The entry point of the bronze jar. */
@Command(
        name = "lakesmith-bronze",
        mixinStandardHelpOptions = true,
        description = "Parses new and changed raw files into bronze tables.")
public final class BronzeMain extends RunCommand {
    public static void main(String[] arguments) {
        Commands.exitOnFailure(Commands.execute(new BronzeMain(), arguments));
    }

    @Override
    protected List<Stage> stages() {
        return List.of(new BronzeStage());
    }
}
