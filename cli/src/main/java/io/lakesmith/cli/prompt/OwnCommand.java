package io.lakesmith.cli.prompt;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words that the prompt answers itself. They take the spellings of other SQL prompts too. */
enum OwnCommand {
    TABLES("tables|show\\s+tables|\\\\dt?", "Lists the tables and their rows"),
    HELP("help|\\?|\\\\h", "Shows this"),
    QUIT("quit|exit|\\\\q", "Leaves, as Ctrl-D does");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Pattern spellings;

    final String description;

    OwnCommand(String spellings, String description) {
        this.spellings = Pattern.compile("(?i)[.\\\\]?(?:" + spellings + ")");
        this.description = description;
    }

    static Optional<OwnCommand> of(String statement) {
        return Stream.of(values())
                .filter(command -> command.spellings.matcher(statement).matches())
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
