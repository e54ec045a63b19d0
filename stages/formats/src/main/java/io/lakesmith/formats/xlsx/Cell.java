package io.lakesmith.formats.xlsx;

/**
 * A cell that is not empty.
 *
 * @param column counted from 0
 */
record Cell(int column, Kind kind, String text) {
    enum Kind {
        TEXT,
        NUMBER,
        DATE,
        BOOLEAN,
        /** A formula that was saved without its value. The text is the formula. */
        UNCALCULATED
    }

    boolean isText() {
        return kind == Kind.TEXT;
    }
}
