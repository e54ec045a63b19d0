package io.lakesmith.cli.init;

import io.lakesmith.cli.text.TerminalText;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Text from files as YAML that reads back as the same text. */
public final class YamlText {
    private static final Pattern PLAIN =
            Pattern.compile("(?!(?i:null|true|false|yes|no|on|off|y|n)$)\\p{L}[\\p{L}\\p{N}_]*");

    private YamlText() {}

    static String scalar(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : "\"" + printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + "\"";
    }

    public static String list(List<String> texts) {
        return texts.stream().map(YamlText::scalar).collect(Collectors.joining(", ", "[", "]"));
    }

    /** A comment that stays on its line. */
    static String comment(String text) {
        return "# " + printable(text);
    }

    private static String printable(String text) {
        return TerminalText.visible(text)
                .codePoints()
                .mapToObj(c -> c == 0xfffe || c == 0xffff || c == 0xfeff || Character.getType(c) == Character.SURROGATE
                        ? String.format("\\u%04x", c)
                        : Character.toString(c))
                .collect(Collectors.joining());
    }
}
