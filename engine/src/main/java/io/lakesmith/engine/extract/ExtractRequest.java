package io.lakesmith.engine.extract;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to extract.
 *
 * @param date what {@code {date}} stands for in the files' paths; null for today in UTC
 * @param force whether the full copy of a past date may be replaced
 * @param full whether all rows land, whatever has landed before
 * @param sources empty for all that have {@code extract}
 * @param drivers a folder of JDBC drivers' jars; null for LAKESMITH_DRIVERS
 */
public record ExtractRequest(
        @Nullable LocalDate date,
        boolean force,
        boolean full,
        List<String> sources,
        @Nullable String drivers) {
    /** All sources, for today. */
    public static ExtractRequest today() {
        return new ExtractRequest(null, false, false, List.of(), null);
    }
}
