package io.lakesmith.engine.export.database;

import io.lakesmith.engine.export.rows.Field;

/** @param declared its type in the database's words */
record TargetColumn(String name, String declared, Type type, Filling filling) {
    /** What a column does to the values that it is given. */
    interface Type {
        /** Whether it keeps each value exactly or refuses it with an error, leaving the length of text aside. */
        boolean keeps(Field field);

        /** The most characters that it holds; 0 for any number. */
        default int length() {
            return 0;
        }

        /** Whether it holds the field's instants as times in UTC, without saying so. */
        default boolean dropsZoneOf(Field field) {
            return false;
        }

        /** Whether it fills shorter text up with blanks. */
        default boolean pads() {
            return false;
        }
    }

    /** What becomes of the column when it is given no value. */
    enum Filling {
        NULL_OR_DEFAULT,
        /** The row is refused. */
        REQUIRED,
        /** The database makes a number up, for a null too. */
        NUMBERED,
        /** The database computes it, and takes no value. */
        GENERATED
    }
}
