package io.lakesmith.formats.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.Internal;
import io.lakesmith.base.Json;
import io.lakesmith.formats.BinaryFile;
import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.RefusedFileException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What a file that {@code extract} landed says of itself. In such a file, bytes are never text, and the greatest date or
 * timestamp that the type can hold, and its negative, stand for the two infinities.
 *
 * @param content a digest of its columns and rows, in any order
 * @param omitted the names in the source's omit whose values were left out
 */
@Internal
public record ExtractFooter(String content, List<String> omitted) {
    public static final int INFINITE_DATE = Integer.MAX_VALUE;
    public static final long INFINITE_TIMESTAMP = Long.MAX_VALUE;

    private static final String KEY = "io.lakesmith.extract";

    public ExtractFooter {
        omitted = List.copyOf(Objects.requireNonNullElse(omitted, List.of()));
    }

    /** Empty for any other file, and for a damaged one. */
    public static Optional<ExtractFooter> of(ByteSource source) throws IOException {
        try (BinaryFile file = new BinaryFile(source, "Parquet");
                ParquetRows rows = file.guarded(() -> new ParquetRows(file))) {
            return rows.extract();
        } catch (RefusedFileException e) {
            return Optional.empty();
        }
    }

    static Optional<ExtractFooter> among(Map<String, String> entries) {
        return Optional.ofNullable(entries.get(KEY)).map(json -> Json.parse(json.getBytes(UTF_8), ExtractFooter.class));
    }

    /** The entries for the footer. */
    public Map<String, String> entries() {
        return Map.of(KEY, Json.text(this));
    }
}
