package io.lakesmith.cli;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.ExitCode;
import io.lakesmith.cli.export.ExportCommand;
import io.lakesmith.cli.init.InitCommand;
import io.lakesmith.cli.peek.PeekCommand;
import io.lakesmith.cli.report.ReportCommand;
import io.lakesmith.cli.tune.TuneCommand;
import io.lakesmith.cli.verify.VerifyCommand;
import io.lakesmith.runtime.options.Commands;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The lakesmith command. */
@Command(
        name = "lakesmith",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        version = "Lakesmith 0.1.0",
        description = "Turns folders of messy files into Delta tables that can be trusted.",
        synopsisSubcommandLabel = "VERB",
        abbreviateSynopsis = true,
        sortOptions = false,
        commandListHeading = "%nVerbs:%n",
        footer =
                "%nThe launcher also takes warm-up, which prepares a faster start, and java-home, which prints its JDK.%n"
                        + "%nExit codes: 0 done, 1 fault, 2 wrong usage or definition, 3 data refused or a check failed, 4 locked.",
        subcommands = {
            InitCommand.class,
            PeekCommand.class,
            ExtractCommand.class,
            RunVerb.class,
            BackfillVerb.class,
            PlanCommand.class,
            DiffCommand.class,
            ValidateCommand.class,
            TestCommand.class,
            StatusCommand.class,
            SqlCommand.class,
            RejectsCommand.class,
            LineageCommand.class,
            VerifyCommand.class,
            UndoCommand.class,
            ForgetCommand.class,
            MaintainCommand.class,
            ReportCommand.class,
            ExportCommand.class,
            TuneCommand.class,
            CompletionCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main implements Callable<Integer> {
    @CommandLine.Spec
    CommandLine.Model.CommandSpec spec;

    public static void main(String[] arguments) {
        FullSpeed.endWithStarter();
        LogFile.choose();
        Preload.start();
        System.exit(Commands.execute(commandFor(List.of(arguments)), arguments));
    }

    /** Reading every verb's options takes a fifth of a short command, and only the help needs them all. */
    private static Object commandFor(List<String> arguments) {
        if (arguments.isEmpty()
                || arguments.get(0).equals("help")
                || arguments.stream().anyMatch(word -> word.matches("-[hV].*|--h.*|--ve.*"))) {
            return new Main();
        }
        Command all = requireNonNull(Main.class.getAnnotation(Command.class));
        for (Class<?> verb : all.subcommands()) {
            if (requireNonNull(verb.getAnnotation(Command.class)).name().equals(arguments.get(0))) {
                return CommandLine.Model.CommandSpec.create()
                        .name(all.name())
                        .addSubcommand(arguments.get(0), new CommandLine(verb));
            }
        }
        return new Main();
    }

    @Override
    public Integer call() {
        spec.commandLine().usage(spec.commandLine().getErr());
        return ExitCode.USAGE.number();
    }
}
