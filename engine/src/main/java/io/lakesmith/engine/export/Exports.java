package io.lakesmith.engine.export;

import io.lakesmith.base.ExitCode;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What became of a pipeline's {@code exports}.
 *
 * @param entries in the order of the definition
 * @param notes what concerns no single entry, such as that a table is stale
 */
public record Exports(List<Entry> entries, List<String> notes) {
    public enum Action {
        EXPORTED,
        /** The target holds the table's rows already. */
        SKIPPED,
        FAILED,
        /** The pipeline publishes together, and another table of the same database failed. */
        WITHHELD;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * @param to the file, or the database's URL without its parameters
     * @param as the name in the database; null for a file
     * @param rows those that the target holds; 0 if it was neither exported nor skipped
     */
    public record Entry(
            String table,
            String to,
            @Nullable String as,
            Action action,
            long rows,
            List<String> notes,
            ExitCode exitCode,
            @Nullable String error) {

        /** The target as messages name it. */
        public String target() {
            return as == null ? to : as + " in " + to;
        }
    }

    /** Of several failures, one that a retry may mend counts first. */
    public ExitCode exitCode() {
        return entries.stream()
                .map(Entry::exitCode)
                .filter(code -> code != ExitCode.DONE)
                .min(ExitCode::compareTo)
                .orElse(ExitCode.DONE);
    }

    /** The errors of all entries; null if there is none. */
    public @Nullable String error() {
        String all = entries.stream().map(Entry::error).filter(Objects::nonNull).collect(Collectors.joining("\n"));
        return all.isEmpty() ? null : all;
    }
}
