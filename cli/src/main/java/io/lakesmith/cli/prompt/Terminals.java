package io.lakesmith.cli.prompt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;
import org.jline.utils.Signals;
import org.slf4j.LoggerFactory;

/** Finds and opens the process's terminal. */
final class Terminals {
    /** JLine's native library cannot load on every system, nor from a temporary folder that allows no programs. Then stty serves. */
    private static final List<String> PROVIDERS =
            List.of(TerminalBuilder.PROP_PROVIDER_JNI, TerminalBuilder.PROP_PROVIDER_EXEC);

    private Terminals() {}

    /** Where a prompt can be drawn, if stdin is a terminal. Stderr comes first, as results may be redirected. */
    static Optional<SystemStream> screen() {
        for (String name : PROVIDERS) {
            try {
                TerminalProvider provider = TerminalProvider.load(name);
                return provider.isSystemStream(SystemStream.Input)
                        ? Stream.of(SystemStream.Error, SystemStream.Output)
                                .filter(provider::isSystemStream)
                                .findFirst()
                        : Optional.empty();
            } catch (IOException | RuntimeException | LinkageError e) {
                LoggerFactory.getLogger(Terminals.class).info("JLine's provider {} does not work here", name, e);
            }
        }
        return Optional.empty();
    }

    /** Ctrl-C reaches every process of the group, so one that only waits for the prompt's must let it pass. */
    static void surviveCtrlC() {
        Signals.register("INT", () -> {});
    }

    static Terminal open(SystemStream screen) throws IOException {
        Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .providers(String.join(",", PROVIDERS))
                .systemOutput(
                        screen == SystemStream.Error
                                ? TerminalBuilder.SystemOutput.SysErr
                                : TerminalBuilder.SystemOutput.SysOut)
                .encoding(UTF_8)
                .dumb(true)
                .build();
        // A dumb terminal listens for no signal itself.
        Signals.register("INT", () -> terminal.raise(Terminal.Signal.INT));
        return terminal;
    }
}
