package io.lakesmith.engine.extract;

import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How far a cursor has come with one landed file.
 *
 * @param definition a digest of the database, the table or query, its columns and the cursor
 * @param greatest the greatest position on each scale
 * @param seen the hashes of the landed rows that the next read will meet again, in base64
 * @param read a digest of all rows of the read, which tells an unchanged one when they are too many for {@code seen}
 */
record Mark(String definition, Map<Position.Scale, BigDecimal> greatest, String seen, String read) {
    /** Empty if no row has had a position. */
    String shown() {
        return new TreeMap<>(greatest)
                .entrySet().stream()
                        .map(entry -> new Position(entry.getKey(), entry.getValue()).toString())
                        .collect(Collectors.joining(", "));
    }
}
