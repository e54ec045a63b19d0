package io.lakesmith.spec;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the parsers note on their way. It is kept apart from their results, as a table with a mistake may give none.
 *
 * @param expressions the SQL of derived columns, checks and delete_when
 * @param references the checks that refer to a table, which can be judged only when all tables are read
 */
record Reading(Mistakes mistakes, Doubts doubts, Set<Sql> expressions, Set<ReferencedTables.Reference> references) {
    Reading(Mistakes mistakes) {
        this(mistakes, new Doubts(), new LinkedHashSet<>(), new LinkedHashSet<>());
    }

    /**
     * Call it before blaming a name that is not defined. It ends the attempt if another mistake may be the reason.
     *
     * @param name such as silver.orders or vars.year; a table's may lack the layer
     */
    void excuse(String name) {
        Stream<String> meanings = name.contains(".")
                ? Stream.of(name)
                : Stream.of("bronze.", "silver.", "gold.").map(layer -> layer + name);
        if (meanings.anyMatch(doubts::mayExist)) {
            throw mistakes.known();
        }
    }
}
