package io.lakesmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** Tells well-formed UTF-8 from other bytes, in place. */
public final class Utf8 {
    static final int LONGEST_CHARACTER = 4;

    private Utf8() {}

    public static boolean isValid(byte[] bytes, int from, int to) {
        int at = skipAscii(bytes, from, to);
        while (at < to) {
            int length = characterLength(bytes, at, to);
            if (length == 0) {
                return false;
            }
            at = skipAscii(bytes, at + length, to);
        }
        return true;
    }

    /** The text, with each byte that is no character written as {@code \xE9}. */
    public static String show(byte[] bytes, int from, int to) {
        StringBuilder text = new StringBuilder(to - from);
        int shown = from;
        int at = skipAscii(bytes, from, to);
        while (at < to) {
            int length = characterLength(bytes, at, to);
            if (length == 0) {
                text.append(new String(bytes, shown, at - shown, UTF_8)).append("\\x");
                text.append(HexFormat.of().withUpperCase().toHexDigits(bytes[at]));
                shown = at + 1;
            }
            at = skipAscii(bytes, at + Math.max(length, 1), to);
        }
        return text.append(new String(bytes, shown, to - shown, UTF_8)).toString();
    }

    public static boolean isContinuation(byte value) {
        return (value & 0xc0) == 0x80;
    }

    /** The index of the first byte that is not ASCII, or else {@code to}. */
    public static int skipAscii(byte[] bytes, int from, int to) {
        int at = from;
        while (to - at >= Long.BYTES && (EightBytes.at(bytes, at) & EightBytes.TOP_BITS) == 0) {
            at += Long.BYTES;
        }
        while (at < to && bytes[at] >= 0) {
            at++;
        }
        return at;
    }

    /** The length of the character of several bytes that starts here, or 0 if there is none. */
    static int characterLength(byte[] bytes, int at, int limit) {
        int lead = bytes[at] & 0xff;
        int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
        if (lead < 0xc2 || lead > 0xf4 || at + length > limit) {
            return 0;
        }
        int second = bytes[at + 1] & 0xff;
        boolean overlong = (lead == 0xe0 && second < 0xa0) || (lead == 0xf0 && second < 0x90);
        boolean noCodePoint = (lead == 0xed && second > 0x9f) || (lead == 0xf4 && second > 0x8f);
        for (int i = 1; i < length; i++) {
            if (!isContinuation(bytes[at + i])) {
                return 0;
            }
        }
        return overlong || noCodePoint ? 0 : length;
    }
}
