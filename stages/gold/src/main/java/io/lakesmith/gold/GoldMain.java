package io.lakesmith.gold;

import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.options.Commands;
import io.lakesmith.runtime.options.RunCommand;
import java.util.List;
import picocli.CommandLine.Command;

/** The entry point of the gold jar. */
@Command(name = "lakesmith-gold", mixinStandardHelpOptions = true, description = "Builds gold tables from their SQL.")
public final class GoldMain extends RunCommand {
    public static void main(String[] arguments) {
        Commands.exitOnFailure(Commands.execute(new GoldMain(), arguments));
    }

    @Override
    protected List<Stage> stages() {
        return List.of(new GoldStage());
    }
}
