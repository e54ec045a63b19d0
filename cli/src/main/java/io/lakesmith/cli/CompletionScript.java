package io.lakesmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.lakesmith.lake.Layer;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Fills completion.sh with what each verb takes, from picocli's model. Picocli's own script cannot offer tables, and
 * knows a path only by its Java type, which a URI does not have.
 */
final class CompletionScript {
    private static final List<String> LAUNCHERS_VERBS = List.of("warm-up", "java-home");

    /** The patterns of the script's case statement, by what they take. */
    private final Map<String, List<String>> cases = new LinkedHashMap<>();

    private final CommandSpec root = new CommandLine(new Main()).getCommandSpec();

    private CompletionScript() {}

    /** The build writes the tarball's file with this. */
    public static void main(String[] arguments) throws IOException {
        Files.writeString(Path.of(arguments[0]), text());
    }

    static String text() throws IOException {
        try (InputStream template = requireNonNull(CompletionScript.class.getResourceAsStream("completion.sh"))) {
            return new String(template.readAllBytes(), UTF_8).replace("    # CASES\n", new CompletionScript().cases());
        }
    }

    private String cases() {
        add(words(Stream.concat(root.subcommands().keySet().stream(), LAUNCHERS_VERBS.stream())), "' 0'");
        addCommand("", root);
        root.subcommands().forEach((verb, command) -> addCommand(verb, command.getCommandSpec()));
        return cases.entrySet().stream()
                .map(entry -> "    " + String.join(" | ", entry.getValue()) + ") takes='" + entry.getKey() + "' ;;\n")
                .collect(Collectors.joining());
    }

    private void addCommand(String verb, CommandSpec command) {
        List<String> names = new ArrayList<>();
        for (OptionSpec option : command.options()) {
            if (!option.hidden()) {
                names.add(option.longestName());
            }
            if (option.negatable()) {
                names.add(command.negatableOptionTransformer().makeNegative(option.longestName(), command));
            }
            if (option.arity().min() > 0) {
                Stream.of(option.names()).forEach(name -> add(takes(name, option), "'" + verb + " " + name + "'"));
            }
        }
        add(words(names.stream()), "'" + verb + " options'");
        for (PositionalParamSpec parameter : command.positionalParameters()) {
            CommandLine.Range places = parameter.index();
            add(
                    takes("", parameter),
                    "'" + verb + " '" + (parameter.isMultiValue() ? "[" + places.min() + "-9]*" : places.min()));
        }
    }

    private void add(String takes, String pattern) {
        cases.computeIfAbsent(takes, key -> new ArrayList<>()).add(pattern);
    }

    /** @param option empty for a parameter */
    private String takes(String option, ArgSpec value) {
        if (value.completionCandidates() != null) {
            return words(StreamSupport.stream(value.completionCandidates().spliterator(), false));
        }
        String label = value.paramLabel();
        if (label.matches("[a-z]+(\\|[a-z]+)+")) {
            return words(Stream.of(label.split("\\|", -1)));
        }
        return switch (option) {
            case "--pipeline" -> "pipeline";
            case "--table" -> "table";
            // A table that has left the pipeline, and a path inside an archive.
            case "--drop", "--member" -> "text";
            default ->
                switch (label) {
                    case "PIPELINE_DIR" -> "pipeline";
                    case "DIR", "URI" -> "folder";
                    case "FILE", "PATH" -> "file";
                    case "TABLE", "TABLE[.COLUMN]" -> "table";
                    case "STAGE" -> words(Stream.of(Layer.values()).map(Layer::toString));
                    case "COMMAND" -> words(root.subcommands().keySet().stream());
                    default -> "text";
                };
        };
    }

    private static String words(Stream<String> words) {
        return words.map(word -> word.toLowerCase(Locale.ROOT)).collect(Collectors.joining(" ", "words ", ""));
    }
}
