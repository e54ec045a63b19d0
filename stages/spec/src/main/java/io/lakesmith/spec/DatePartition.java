package io.lakesmith.spec;

import java.io.Serializable;
import java.util.Locale;

/** Partitioning by the day, month or year of a date or timestamp column. */
public record DatePartition(String date, Grain by) implements Serializable {
    /** A period is named by the start of its ISO date: 2024, 2024-03 or 2024-03-09. */
    public enum Grain {
        DAY(10),
        MONTH(7),
        YEAR(4);

        private final int nameLength;

        Grain(int nameLength) {
            this.nameLength = nameLength;
        }

        public int nameLength() {
            return nameLength;
        }

        /** The partition column that holds the period's name. */
        public String column() {
            return "_" + name().toLowerCase(Locale.ROOT);
        }
    }
}
