package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import io.lakesmith.base.Nearest;
import io.lakesmith.formats.EncodingNames;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.text.LinePattern;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks the settings that override detection, whether they come from a source or from flags. A wrong one gives an
 * {@link IllegalArgumentException} whose message is meant for the user.
 */
public final class ReadSettings {
    @Internal
    public static final List<String> FORMATS = List.of(
            "delimited",
            "csv",
            "tsv",
            "jsonl",
            "ndjson",
            "json",
            "xlsx",
            "parquet",
            "text",
            "fixed",
            "xml",
            "xls",
            "avro",
            "orc",
            "delta");

    static final int MAX_WIDTH = 1_000_000;

    private static final Pattern WIDTH = Pattern.compile("(.*\\S)\\s*[:=]\\s*([0-9]{1,9})");

    private static final List<String> COMMON_ENCODINGS = List.of(
            "utf-8",
            "utf-16",
            "utf-16le",
            "utf-16be",
            "windows-1250",
            "windows-1251",
            "windows-1252",
            "iso-8859-1",
            "koi8-r",
            "shift_jis",
            "gb18030",
            "big5",
            "euc-kr");

    private ReadSettings() {}

    public static String encoding(String name) {
        return EncodingNames.resolve(name)
                .orElseThrow(() -> new IllegalArgumentException(
                        "unknown encoding \"" + name + "\". " + Nearest.hint(name, COMMON_ENCODINGS)));
    }

    public static String delimiter(String written) {
        String delimiter =
                switch (written) {
                    case "tab", "\\t" -> "\t";
                    case "space" -> " ";
                    case "comma" -> ",";
                    case "semicolon" -> ";";
                    case "pipe" -> "|";
                    default -> written;
                };
        if (delimiter.isEmpty() || delimiter.contains("\n") || delimiter.contains("\r")) {
            throw new IllegalArgumentException(
                    "a delimiter cannot be empty or a line break. Give one such as \";\" or tab.");
        }
        return delimiter;
    }

    public static String quoteOrEscape(String written) {
        String mark = written.equals("none") ? "" : written;
        if (!mark.matches("[!-~]?")) {
            throw new IllegalArgumentException("\"" + written + "\" is not one ASCII character. Give one, or none.");
        }
        return mark;
    }

    public static String pattern(String regex) {
        LinePattern.compile(regex);
        return regex;
    }

    /** Widths as a flag gives them: each as {@code name:characters}. */
    public static Map<String, Integer> widths(List<String> written) {
        Map<String, Integer> widths = new LinkedHashMap<>();
        for (String column : written) {
            Matcher parts = WIDTH.matcher(column.strip());
            int width = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
            if (width < 1 || width > MAX_WIDTH) {
                throw new IllegalArgumentException(
                        "\"" + column + "\" is not a column with its number of characters. Write id:6,name:20.");
            }
            if (widths.put(parts.group(1), width) != null) {
                throw new IllegalArgumentException(
                        "widths names " + parts.group(1) + " twice. Give each column its own name.");
            }
        }
        return widths;
    }

    /** Whether the value of {@code non_records} keeps them. */
    public static boolean keepsNonRecords(String written) {
        if (!written.equals("reject") && !written.equals("keep")) {
            throw new IllegalArgumentException("non_records is reject or keep, not \"" + written + "\".");
        }
        return written.equals("keep");
    }

    /** Replaces the aliases of formats, and refuses settings that contradict each other. */
    public static ReadOptions resolve(ReadOptions given) {
        String format = given.format() != null ? given.format() : impliedFormat(given);
        if (format != null && !FORMATS.contains(format)) {
            throw new IllegalArgumentException("unknown format \"" + format + "\". " + Nearest.hint(format, FORMATS));
        }
        String delimiter = given.delimiter() == null && "tsv".equals(format) ? "\t" : given.delimiter();
        if (format != null) {
            format = switch (format) {
                case "csv", "tsv" -> "delimited";
                case "ndjson" -> "jsonl";
                default -> format;
            };
            requireFormat(format, "pattern", given.pattern(), "text");
            requireFormat(format, "delimiter", delimiter, "delimited");
            requireFormat(format, "quote", given.quote(), "delimited");
            requireFormat(format, "escape", given.escape(), "delimited");
            requireFormat(format, "widths", given.widths(), "fixed");
            requireFormat(format, "record", given.record(), "xml");
        }
        if ("fixed".equals(format) && given.widths() == null) {
            throw new IllegalArgumentException("the format fixed needs widths. Give each column with its number of"
                    + " characters, such as widths: {id: 6, name: 20}.");
        }
        if (given.widths() != null && !given.columns().isEmpty()) {
            throw new IllegalArgumentException("widths names the columns already. Remove columns.");
        }
        if (delimiter != null && delimiter.equals(given.quote())) {
            throw new IllegalArgumentException("delimiter and quote are the same character. Change one of them.");
        }
        return new ReadOptions(
                format,
                given.encoding(),
                delimiter,
                given.quote(),
                given.escape(),
                given.header(),
                given.skipLines(),
                given.columns(),
                given.pattern(),
                given.sheet(),
                given.keepNonRecords(),
                given.widths(),
                given.record(),
                given.omit(),
                given.feed());
    }

    private static @Nullable String impliedFormat(ReadOptions given) {
        if (given.pattern() != null) {
            return "text";
        }
        if (given.widths() != null) {
            return "fixed";
        }
        return given.record() != null ? "xml" : null;
    }

    private static void requireFormat(String format, String key, @Nullable Object value, String needed) {
        if (value != null && !format.equals(needed)) {
            throw new IllegalArgumentException(
                    key + " applies to the format " + needed + ", not to " + format + ". Remove it, or change format.");
        }
    }
}
