package io.lakesmith.formats;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** How headers are compared and turned into table columns. The results are stored in lakes, so they must not change. */
public final class ColumnNames {
    private static final Map<Integer, String> SYMBOL_NAMES = Map.of((int) '%', "percent", (int) '#', "number");

    private ColumnNames() {}

    /** Equal for headers that differ only in case, spaces, punctuation or Unicode form. Never empty. */
    public static String matchKey(String header) {
        String letters = columnName(header).replace("_", "");
        if (isAscii(letters)) {
            return letters;
        }
        String folded = letters.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
        return Normalizer.normalize(folded.replace('ς', 'σ'), Normalizer.Form.NFC);
    }

    /** A lower snake_case name that Delta accepts and that has the same {@link #matchKey}. It never starts with "_". */
    public static String columnName(String header) {
        String text = isAscii(header) ? header : Normalizer.normalize(header, Normalizer.Form.NFKC);
        String words = words(text.codePoints().toArray());
        if (words.isEmpty()) {
            words = words(spelledOut(text).codePoints().toArray());
        }
        return words.isEmpty() ? "column" : words.replace('İ', 'I').toLowerCase(Locale.ROOT);
    }

    /**
     * The headers as they are spelled, except that an empty one becomes column_N and one that matches an earlier one
     * gets _2, _3 and so on. A name depends only on the names before it.
     */
    public static List<String> unique(List<String> headers) {
        List<String> names = new ArrayList<>(headers.size());
        Map<String, Integer> lastSuffixes = new HashMap<>();
        for (String header : headers) {
            String wanted = header.isBlank() ? "column_" + (names.size() + 1) : header;
            String wantedKey = matchKey(wanted);
            String name = wanted;
            String key = wantedKey;
            while (lastSuffixes.putIfAbsent(key, 1) != null) {
                name = wanted + "_" + lastSuffixes.merge(wantedKey, 1, Integer::sum);
                key = matchKey(name);
            }
            names.add(name);
        }
        return List.copyOf(names);
    }

    private static String words(int[] text) {
        StringBuilder name = new StringBuilder(text.length + 4);
        boolean inWord = false;
        for (int i = 0; i < text.length; i++) {
            boolean kept = isLetterOrNumber(text[i]) || (inWord && isMark(text[i]));
            if (kept) {
                if (!name.isEmpty() && (!inWord || startsCamelWord(text, i))) {
                    name.append('_');
                }
                name.appendCodePoint(text[i]);
            }
            inWord = kept;
        }
        return name.toString();
    }

    /** True at the N of "countyNumber" and at the C of "ZIPCode", but not at the D of "IDs". */
    private static boolean startsCamelWord(int[] text, int at) {
        if (!Character.isUpperCase(text[at])) {
            return false;
        }
        return Character.isLowerCase(text[at - 1])
                || (at + 2 < text.length && Character.isLowerCase(text[at + 1]) && Character.isLowerCase(text[at + 2]));
    }

    private static String spelledOut(String symbols) {
        return symbols.codePoints()
                .filter(symbol -> !Character.isWhitespace(symbol))
                .mapToObj(symbol -> SYMBOL_NAMES.getOrDefault(
                        symbol, Objects.requireNonNullElse(Character.getName(symbol), "symbol")))
                .collect(Collectors.joining(" "));
    }

    private static boolean isLetterOrNumber(int codePoint) {
        return Character.isLetterOrDigit(codePoint) || Character.getType(codePoint) == Character.LETTER_NUMBER;
    }

    private static boolean isMark(int codePoint) {
        int type = Character.getType(codePoint);
        return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7f) {
                return false;
            }
        }
        return true;
    }
}
