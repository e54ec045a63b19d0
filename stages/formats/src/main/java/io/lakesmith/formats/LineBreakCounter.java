package io.lakesmith.formats;

/** Counts LF, CR and CRLF in bytes that arrive in pieces. A CRLF counts once, at its CR. */
final class LineBreakCounter {
    private long count;
    private long afterReturn;

    /** For bytes that continue a text, after the given byte and that many line breaks. */
    static LineBreakCounter after(int previousByte, long lineBreaks) {
        LineBreakCounter counter = new LineBreakCounter();
        counter.count = lineBreaks;
        counter.afterReturn = previousByte == '\r' ? 0x80 : 0;
        return counter;
    }

    void add(byte[] bytes, int from, int to) {
        long found = 0;
        long carry = afterReturn;
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            long word = EightBytes.at(bytes, at);
            long returns = EightBytes.matches(word, EightBytes.CARRIAGE_RETURNS);
            long feeds = EightBytes.matches(word, EightBytes.LINE_FEEDS);
            found += Long.bitCount(returns | (feeds & ~(returns << 8 | carry)));
            carry = returns >>> 56;
        }
        for (; at < to; at++) {
            found += bytes[at] == '\r' || (bytes[at] == '\n' && carry == 0) ? 1 : 0;
            carry = bytes[at] == '\r' ? 0x80 : 0;
        }
        count += found;
        afterReturn = carry;
    }

    long count() {
        return count;
    }
}
