package io.lakesmith.spec;

import io.lakesmith.base.LakesmithException;
import java.io.IOException;
import java.io.StringReader;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * The text of pipeline.yaml or of a file of tests. It is only composed into nodes, so no tag in it can construct an object.
 *
 * @param repeated the keys that their mapping has again further down
 */
record YamlDocument(String file, String text, Reading reading, Set<Node> repeated) {
    static final String PIPELINE = "pipeline.yaml";

    private static final int MAX_ALIASES = 10_000;

    YamlDocument(String file, String text, Reading reading) {
        this(file, text, reading, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    YamlValue root() {
        return content()
                .orElseThrow(
                        () -> new Location(file, 1).mistake("the file is empty. It needs at least name and sources."));
    }

    /** Empty for a file of nothing but comments. */
    Optional<YamlValue> content() {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MAX_ALIASES);
        Node root;
        try {
            ParserImpl parser = new ParserImpl(new StreamReader(new WholeCharacters(text)), options);
            root = new Composer(parser, new Resolver(), options).getSingleNode();
        } catch (MarkedYAMLException e) {
            throw syntaxMistake(e);
        } catch (ReaderException e) {
            int line = (int) text.chars()
                    .takeWhile(c -> c != e.getCodePoint())
                    .filter(c -> c == '\n')
                    .count();
            throw new Location(file, line + 1)
                    .mistake(String.format("YAML does not allow the character U+%04X. Remove it.", e.getCodePoint()));
        } catch (YAMLException e) {
            throw new Location(file, 1).mistake("this is not valid YAML: " + e.getMessage() + ".");
        }
        return Optional.ofNullable(root).map(node -> new YamlValue(this, "", node, node));
    }

    Location locationOf(Mark mark) {
        return new Location(file, mark.getLine() + 1);
    }

    /** The text as written, from the start of one node to the end of another. */
    String between(Node first, Node last) {
        return text.substring(
                text.offsetByCodePoints(0, first.getStartMark().getIndex()),
                text.offsetByCodePoints(0, last.getEndMark().getIndex()));
    }

    /** SnakeYAML 2.0 fails when half of an emoji fills the last place in its buffer, so that place is left free. */
    private static final class WholeCharacters extends StringReader {
        WholeCharacters(String text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            return super.read(buffer, offset, length > 1 ? length - 1 : length);
        }
    }

    private LakesmithException syntaxMistake(MarkedYAMLException e) {
        String context = e.getContext() == null || e.getContextMark() == null
                ? ""
                : " (" + e.getContext() + " on line " + (e.getContextMark().getLine() + 1) + ")";
        String remedy = e.getProblem().contains("TAB")
                ? "Indent with spaces, not tabs."
                : "Check the indentation, and put quotes around a value that holds any of * { } [ ] , : # or a quote.";
        return locationOf(e.getProblemMark())
                .mistake("this is not valid YAML: " + e.getProblem().strip() + context + ". " + remedy);
    }
}
