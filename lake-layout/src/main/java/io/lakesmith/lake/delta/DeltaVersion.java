package io.lakesmith.lake.delta;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;

/**
 * A Delta table at one version.
 *
 * @param metadata the table's metaData action
 * @param plain false when another tool turned on features that Lakesmith does not read or write
 */
public record DeltaVersion(long number, JsonNode metadata, TableContent content, boolean plain) {
    public Optional<String> property(String name) {
        return Optional.ofNullable(metadata.path("configuration").path(name).textValue());
    }
}
