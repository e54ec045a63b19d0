package io.lakesmith.formats.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** The texts that mean null in one column. Their case matters in a text column only. */
final class NullSpellings {
    private static final List<String> USUAL = List.of(
            "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "nat", "null", "(null)", "none", "nil", "\\n", "-", "--", "–",
            "—");

    private final byte[][] spellings;
    private final boolean exactCase;

    /** Whether some spelling ends in a byte, which rules out nearly every cell at once. */
    private final boolean[] endings = new boolean[256];

    NullSpellings(ValueRule rule) {
        exactCase = rule.type().kind() == ValueType.Kind.STRING;
        List<String> given = rule.nulls();
        List<String> texts = given != null ? given : exactCase ? List.of() : USUAL;
        spellings = texts.stream()
                .map(text -> text.strip().getBytes(UTF_8))
                .filter(bytes -> bytes.length > 0)
                .toArray(byte[][]::new);
        for (byte[] spelling : spellings) {
            endings[fold(spelling[spelling.length - 1])] = true;
        }
    }

    boolean match(byte[] utf8, int from, int to) {
        if (!endings[fold(utf8[to - 1])]) {
            return false;
        }
        for (byte[] spelling : spellings) {
            if (spelling.length == to - from && spells(spelling, utf8, from)) {
                return true;
            }
        }
        return false;
    }

    private boolean spells(byte[] spelling, byte[] utf8, int from) {
        for (int i = 0; i < spelling.length; i++) {
            if (fold(spelling[i]) != fold(utf8[from + i])) {
                return false;
            }
        }
        return true;
    }

    private int fold(byte unit) {
        return !exactCase && unit >= 'A' && unit <= 'Z' ? unit | 0x20 : unit & 0xFF;
    }
}
