package io.lakesmith.bench;

import java.util.Locale;

/** What the benchmark can measure. Cases run in this order, so those after the full load can start from its lake. */
enum Case {
    SAMPLE("The bundled sample"),
    FULL("Full load into an empty lake"),
    UNCHANGED("Nothing changed"),
    NEW_DAY("One new day"),
    HISTORY("One new day, after ten times the history"),
    VERBS("sql on a small table, validate and status"),
    PROMPT("A second query at the prompt"),
    CHECKS("One new day with unique and references"),
    TESTS("Twenty tests of SQL"),
    WATCH("An edited query and a new file under --watch, and 200 more"),
    LARGE("One new day on ten times the rows"),
    SCALE("Ten times the rows, in a 2 GB heap"),
    SMALL_FILES("The same rows in many small files"),
    NESTED("Nested orders and their lines, in a 2 GB heap"),
    CHANGES("Updates, inserts and deletes with history, in a 2 GB heap"),
    SNAPSHOTS("The 30th daily copy against the 3rd, in a 2 GB heap"),
    DATABASE("Rows out of PostgreSQL and back, in a 1 GB heap"),
    COOKIES("The cookies pipeline");

    final String title;

    Case(String title) {
        this.title = title;
    }

    /** As the command line spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
