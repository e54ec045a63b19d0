package io.lakesmith.lake.delta;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lakesmith.base.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The actions that take a table from one version to a given content. */
final class DeltaCommit {
    private static final String ENGINE = "Lakesmith";

    private final long now = System.currentTimeMillis();
    private final StringBuilder lines = new StringBuilder();
    private final DeltaVersion version;

    DeltaCommit(@Nullable DeltaVersion base, TableContent content, Map<String, String> properties, boolean dataChange) {
        ObjectNode info = Json.object()
                .put("timestamp", now)
                .put("operation", dataChange ? "WRITE" : "OPTIMIZE")
                .put("engineInfo", ENGINE)
                .put("isBlindAppend", false)
                .put("txnId", UUID.randomUUID().toString());
        info.putObject("operationParameters");
        append("commitInfo", info);
        ObjectNode metadata = metadata(base, content, properties);
        append("metaData", metadata);
        if (base == null) {
            append("protocol", Json.object().put("minReaderVersion", 1).put("minWriterVersion", 2));
        }
        List<DataFile> before = base == null ? List.of() : base.content().files();
        for (DataFile file : except(before, content.files())) {
            append(
                    "remove",
                    file(file, dataChange).put("deletionTimestamp", now).put("extendedFileMetadata", true));
        }
        for (DataFile file : except(content.files(), before)) {
            append("add", file(file, dataChange).put("modificationTime", now).put("stats", file.stats()));
        }
        version = new DeltaVersion(base == null ? 0 : base.number() + 1, metadata, content, true);
    }

    /** The metaData action of a commit that this class wrote; empty for anyone else's. */
    static Optional<JsonNode> ownMetadata(List<String> lines) {
        boolean own = lines.size() >= 2
                && ENGINE.equals(Json.parse(lines.get(0))
                        .path("commitInfo")
                        .path("engineInfo")
                        .asText());
        return own ? Optional.ofNullable(Json.parse(lines.get(1)).get("metaData")) : Optional.empty();
    }

    DeltaVersion version() {
        return version;
    }

    byte[] bytes() {
        return lines.toString().getBytes(UTF_8);
    }

    private ObjectNode metadata(@Nullable DeltaVersion base, TableContent content, Map<String, String> properties) {
        ObjectNode metadata;
        if (base == null) {
            metadata = Json.object().put("id", UUID.randomUUID().toString()).put("createdTime", now);
            metadata.putObject("format").put("provider", "parquet").putObject("options");
        } else {
            metadata = base.metadata().deepCopy();
        }
        metadata.put("schemaString", content.schema());
        content.partitionColumns().forEach(metadata.putArray("partitionColumns")::add);
        properties.forEach(metadata.withObject("/configuration")::put);
        return metadata;
    }

    private static List<DataFile> except(List<DataFile> files, List<DataFile> others) {
        Set<String> paths = DataFile.paths(others);
        return files.stream().filter(file -> !paths.contains(file.path())).toList();
    }

    private static ObjectNode file(DataFile file, boolean dataChange) {
        ObjectNode action =
                Json.object().put("path", file.path()).put("size", file.size()).put("dataChange", dataChange);
        ObjectNode values = action.putObject("partitionValues");
        file.partition().forEach((column, value) -> values.put(column, value.isEmpty() ? null : value));
        return action;
    }

    private void append(String kind, JsonNode action) {
        lines.append(Json.text(Json.object().set(kind, action))).append('\n');
    }
}
