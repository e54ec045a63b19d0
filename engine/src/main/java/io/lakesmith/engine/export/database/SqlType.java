package io.lakesmith.engine.export.database;

import io.lakesmith.engine.export.rows.Field;
import io.lakesmith.engine.export.rows.Field.Kind;

/**
 * A column's type in a database that enforces types.
 *
 * @param size the characters of text, or the digits after the point of a number or of a second
 */
record SqlType(Family family, int size) implements TargetColumn.Type {
    private static final int MICROSECONDS = 6;

    enum Family {
        BOOLEAN,
        INTEGER,
        REAL,
        DOUBLE,
        NUMERIC,
        /** With any number of digits. */
        FREE_NUMERIC,
        TEXT,
        PADDED_TEXT,
        /** Read from text, such as a UUID, an enum or JSON. */
        PARSED,
        BINARY,
        DATE,
        INSTANT,
        /** With no zone, so that an instant goes as its time in UTC. */
        LOCAL_TIME,
        OTHER
    }

    SqlType(Family family) {
        this(family, 0);
    }

    @Override
    public boolean keeps(Field field) {
        Kind kind = field.kind();
        boolean exact = field.isWholeNumber() || kind == Kind.DECIMAL;
        return switch (family) {
            case BOOLEAN -> kind == Kind.BOOLEAN;
            case INTEGER -> field.isWholeNumber();
            case REAL -> kind == Kind.FLOAT || kind == Kind.SHORT;
            case DOUBLE -> field.isFloating() || kind == Kind.SHORT || kind == Kind.INT;
            case NUMERIC -> exact && size >= field.scale();
            case FREE_NUMERIC -> exact || field.isFloating();
            case TEXT, PADDED_TEXT, PARSED -> field.isText();
            case BINARY -> kind == Kind.BINARY;
            case DATE -> kind == Kind.DATE;
            case INSTANT -> kind == Kind.INSTANT && size >= MICROSECONDS;
            case LOCAL_TIME -> kind == Kind.DATE || (kind == Kind.INSTANT && size >= MICROSECONDS);
            case OTHER -> false;
        };
    }

    @Override
    public int length() {
        return family == Family.TEXT || pads() ? size : 0;
    }

    @Override
    public boolean dropsZoneOf(Field field) {
        return family == Family.LOCAL_TIME && field.kind() == Kind.INSTANT;
    }

    @Override
    public boolean pads() {
        return family == Family.PADDED_TEXT;
    }
}
