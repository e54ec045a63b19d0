package io.lakesmith.formats.values;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Unicode's spaces, with the no-break and zero-width ones and a stray byte-order mark. */
final class Spaces {
    private Spaces() {}

    static int skipLeading(byte[] utf8, int from, int to) {
        int at = from;
        while (at < to && utf8[at] <= ' ') {
            int width = widthOfSpace(utf8, at, to);
            if (width == 0) {
                break;
            }
            at += width;
        }
        return at;
    }

    static int skipTrailing(byte[] utf8, int from, int to) {
        int end = to;
        while (end > from && utf8[end - 1] <= ' ') {
            int last = end - 1;
            while (last > from && (utf8[last] & 0xC0) == 0x80) {
                last--;
            }
            if (widthOfSpace(utf8, last, end) == 0) {
                break;
            }
            end = last;
        }
        return end;
    }

    /** Moves a trimmed text's start back over the no-break spaces that touch it, but not before the limit. */
    static int keepLeadingNoBreak(byte[] utf8, int limit, int from) {
        int at = from;
        while (at - 2 >= limit && isNoBreak(utf8, at - 2)) {
            at -= 2;
        }
        return at;
    }

    /** Moves a trimmed text's end past the no-break spaces that touch it, but not beyond the limit. */
    static int keepTrailingNoBreak(byte[] utf8, int to, int limit) {
        int end = to;
        while (end + 2 <= limit && isNoBreak(utf8, end)) {
            end += 2;
        }
        return end;
    }

    private static boolean isNoBreak(byte[] utf8, int at) {
        return utf8[at] == (byte) 0xC2 && utf8[at + 1] == (byte) 0xA0;
    }

    /** The text with ASCII in place of other spaces, dashes, digits and full-width signs. */
    static String plain(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (isSpace(chars[i])) {
                chars[i] = ' ';
            } else if (chars[i] == '\u2212' || (chars[i] >= '\u2010' && chars[i] <= '\u2014')) {
                chars[i] = '-';
            } else if (chars[i] >= '＋' && chars[i] <= '：') {
                chars[i] = (char) (chars[i] - '＋' + '+');
            } else if (Character.isDigit(chars[i])) {
                chars[i] = Character.forDigit(Character.digit(chars[i], 10), 10);
            }
        }
        return new String(chars);
    }

    static String plain(byte[] utf8, int from, int to) {
        return plain(new String(utf8, from, to - from, UTF_8));
    }

    private static int widthOfSpace(byte[] utf8, int at, int to) {
        int lead = utf8[at];
        if (lead >= 0) {
            return isSpace(lead) ? 1 : 0;
        }
        if ((lead & 0xE0) == 0xC0 && at + 1 < to) {
            return isSpace((lead & 0x1F) << 6 | (utf8[at + 1] & 0x3F)) ? 2 : 0;
        }
        if ((lead & 0xF0) == 0xE0 && at + 2 < to) {
            return isSpace((lead & 0x0F) << 12 | (utf8[at + 1] & 0x3F) << 6 | (utf8[at + 2] & 0x3F)) ? 3 : 0;
        }
        return 0;
    }

    private static boolean isSpace(int codePoint) {
        return (codePoint >= '\t' && codePoint <= '\r')
                || Character.isSpaceChar(codePoint)
                || codePoint == 0x85
                || codePoint == 0x200B
                || codePoint == 0x2060
                || codePoint == 0xFEFF;
    }
}
