package io.lakesmith.formats.text;

import io.lakesmith.formats.Fields;

/** The rough look of a cell, which is enough to tell names from values and a row in place from a shifted one. */
enum CellKind {
    /** Nothing but spaces and control characters. */
    BLANK,
    /** A number, date or time: digits, and no more letters than an exponent or a time zone has. */
    FIGURE,
    /** One word with several digits, or an address on the internet. */
    CODE,
    TEXT;

    private static final int LEAST_DIGITS_OF_CODE = 3;

    static CellKind of(Fields fields, int cell) {
        byte[] bytes = fields.array(cell);
        int start = fields.offset(cell);
        int digits = 0;
        int letters = 0;
        int marks = 0;
        boolean spaced = false;
        boolean address = false;
        boolean wordFirst = false;
        for (int at = start; at < start + fields.length(cell); at++) {
            int value = bytes[at] & 0xff;
            if (value >= '0' && value <= '9') {
                digits++;
            } else if (isLetter(value)) {
                letters++;
                wordFirst |= digits == 0;
            } else if (value > ' ') {
                marks++;
                address |= at > start && (value == '@' || (value == '/' && bytes[at - 1] == ':'));
            } else {
                spaced |= digits + letters > 0;
            }
        }
        if (digits > 0 && !wordFirst && letters <= Math.min(3, digits / 2)) {
            return FIGURE;
        }
        if (!spaced && (address || digits >= LEAST_DIGITS_OF_CODE)) {
            return CODE;
        }
        return digits + letters + marks == 0 ? BLANK : TEXT;
    }

    static boolean isBlank(Fields fields, int cell) {
        byte[] bytes = fields.array(cell);
        int start = fields.offset(cell);
        for (int at = start; at < start + fields.length(cell); at++) {
            if ((bytes[at] & 0xff) > ' ') {
                return false;
            }
        }
        return true;
    }

    /** The first cell from this one on that is not blank, or else the number of cells. */
    static int firstFilled(Fields fields, int from) {
        int cell = from;
        while (cell < fields.size() && isBlank(fields, cell)) {
            cell++;
        }
        return cell;
    }

    boolean isValue() {
        return this == FIGURE || this == CODE;
    }

    /** Beyond ASCII, the first byte stands for the character. Those of £, €, − and the no-break spaces are left out. */
    private static boolean isLetter(int value) {
        return ((value | 0x20) >= 'a' && (value | 0x20) <= 'z') || (value > 0xc2 && value != 0xe2);
    }
}
