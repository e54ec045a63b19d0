package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a source's raw files come from. It has a table or a query.
 *
 * @param table a name, perhaps with its schema, and never SQL
 * @param query without a closing semicolon
 * @param cursor null if each extract is a full copy
 */
@Internal
public record Extract(
        Database database,
        @Nullable String table,
        @Nullable String query,
        @Nullable Cursor cursor,
        Location location) {
    /** A column that grows with each change, and how far before its greatest value a read starts. */
    public record Cursor(String column, Overlap overlap, Location location) {}

    /** A length of time or a number. At most one of the two is not zero. */
    public record Overlap(Duration time, BigDecimal number) {
        static final Overlap NONE = new Overlap(Duration.ZERO, BigDecimal.ZERO);
    }

    /** What is allowed, but is seldom meant. */
    public List<String> warnings(String source, Pipeline pipeline) {
        return cursor == null
                ? List.of()
                : readers(source, pipeline)
                        .filter(silver -> silver.key().isEmpty() && silver.parent() == null)
                        .map(silver -> "silver." + silver.name() + " has no key, so a row that the cursor of "
                                + source + " takes again, as after an update, is in it twice. Give it a key ("
                                + silver.location() + ")")
                        .toList();
    }

    static Stream<SilverTable> readers(String source, Pipeline pipeline) {
        return pipeline.silver().values().stream()
                .filter(silver -> silver.sources().contains(source));
    }
}
