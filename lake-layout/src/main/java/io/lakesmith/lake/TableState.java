package io.lakesmith.lake;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.base.Json;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A table with all that its stage knows about it. It is stored in a file that the table's Delta commit names, so rows
 * and progress change together or not at all.
 *
 * @param definition a digest of the definition that it was built from
 * @param signature changes when the rows may have; compaction and rebuilds from the same inputs keep it
 * @param rejects the table's quarantine; gold has none
 * @param sideFiles files that only the stage reads, by purpose
 * @param progress the stage's own record of what is done
 */
public record TableState(
        String definition,
        String signature,
        Balance balance,
        TableContent content,
        @Nullable TableContent rejects,
        @Nullable Periods periods,
        Map<String, List<DataFile>> sideFiles,
        JsonNode progress) {
    /** A table that exists, but holds nothing and counts as never built. */
    TableState emptied() {
        return new TableState(
                "",
                "",
                Balance.NONE,
                content.withFiles(List.of()),
                rejects == null ? null : rejects.withFiles(List.of()),
                null,
                Map.of(),
                Json.object());
    }

    public boolean built() {
        return !definition.isEmpty();
    }

    public List<DataFile> rejectFiles() {
        return rejects == null ? List.of() : rejects.files();
    }

    public List<DataFile> sideFiles(String purpose) {
        return sideFiles.getOrDefault(purpose, List.of());
    }

    /** The same rows in other files. */
    public TableState withFiles(List<DataFile> data, List<DataFile> rejected, Map<String, List<DataFile>> side) {
        return new TableState(
                definition,
                signature,
                balance,
                content.withFiles(data),
                rejects == null ? null : rejects.withFiles(rejected),
                periods,
                side,
                progress);
    }
}
