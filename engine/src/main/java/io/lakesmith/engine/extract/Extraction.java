package io.lakesmith.engine.extract;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What an extract did.
 *
 * @param date as yyyy-MM-dd
 */
public record Extraction(String date, double seconds, List<Landed> sources) {
    public enum Action {
        LANDED,
        REPLACED,
        /** The full copy is there already, or the cursor found nothing new. */
        UNCHANGED;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * What came of one source.
     *
     * @param file its path under the raw root; null if a cursor found nothing new
     * @param rows those of the file
     * @param bytes those that were written to the raw root
     * @param mark the greatest value of the cursor that has landed
     */
    public record Landed(
            String name,
            Action action,
            @Nullable String file,
            long rows,
            long bytes,
            @Nullable String mark,
            List<String> notes) {}
}
