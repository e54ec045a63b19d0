package io.lakesmith.engine.export.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.LakesmithException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds names in a database, and refuses those that it would cut. */
final class Names {
    private Names() {}

    /** The first with exactly this name, or else the first whose name differs only in case. */
    static <T> Optional<T> among(List<T> candidates, Function<T, String> nameOf, String name) {
        return candidates.stream()
                .filter(candidate -> nameOf.apply(candidate).equals(name))
                .findFirst()
                .or(() -> candidates.stream()
                        .filter(candidate -> nameOf.apply(candidate).equalsIgnoreCase(name))
                        .findFirst());
    }

    /** @param mostBytes 0 for no limit */
    static void checkLength(Collection<String> names, int mostBytes) {
        List<String> tooLong = names.stream()
                .filter(name -> mostBytes > 0 && name.getBytes(UTF_8).length > mostBytes)
                .toList();
        if (!tooLong.isEmpty()) {
            throw LakesmithException.usage("A name in this database has at most " + mostBytes + " bytes. Shorten "
                    + String.join(", ", tooLong) + ".");
        }
    }
}
