package io.lakesmith.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.RefusedFileException;
import io.lakesmith.formats.TextInput;
import io.lakesmith.formats.json.JsonRecord.Members;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells JSON Lines from other layouts of JSON by the first records, and learns their keys. */
final class JsonDetection {
    private static final int SAMPLE_RECORDS = 200;
    private static final int SAMPLE_BYTES = 1 << 20;

    private final ByteSource source;
    private final TextInput input;
    private final ReadOptions options;
    private final boolean namedLines;

    JsonDetection(ByteSource source, TextInput input, ReadOptions options) {
        this.source = source;
        this.input = input;
        this.options = options;
        this.namedLines = options.format() != null
                ? options.format().equals("jsonl")
                : source.name().matches("(?is).*\\.(jsonl|ndjson)(\\.\\w+)?");
    }

    JsonLayout layout() throws IOException {
        try {
            Optional<Wrapper> wrapper = namedLines ? Optional.empty() : wrapper();
            return asDocument(wrapper.orElse(null));
        } catch (JsonProcessingException failure) {
            List<JsonRecord> sample = sampleLines();
            if (namedLines || looksLikeLines(sample)) {
                return new JsonLayout(input, true, List.of(), JsonTable.knownKeys(sample), List.of());
            }
            throw JsonDocument.refusal(source.name(), failure, 1);
        }
    }

    private Optional<Wrapper> wrapper() throws IOException {
        try (JsonParser parser = JsonSyntax.parser(input.openUtf8(source))) {
            return Wrapper.find(parser, source.name(), options.sheet());
        }
    }

    private JsonLayout asDocument(@Nullable Wrapper wrapper) throws IOException {
        List<String> path = wrapper == null ? List.of() : wrapper.path();
        List<JsonRecord> sample = new ArrayList<>();
        List<String> notes = new ArrayList<>(wrapper == null ? List.of() : List.of(wrapper.note()));
        boolean lines = true;
        try (JsonDocument document = new JsonDocument(input.openUtf8(source), path)) {
            while (sample.size() < SAMPLE_RECORDS && document.characters() < SAMPLE_BYTES) {
                JsonRecord record = document.next();
                if (record == null) {
                    break;
                }
                sample.add(record);
                lines &= !document.inArray();
            }
            // A line break that is missing here and there is a fault of JSON Lines, not another layout.
            lines &= !document.spansLines() && document.sharingLines() * 10 < sample.size();
            if (!lines && document.sharingLines() > 0) {
                notes.add("Records share lines, so each takes the next free line number.");
            }
        }
        if (!sample.isEmpty() && sample.stream().noneMatch(Members.class::isInstance)) {
            throw new RefusedFileException(
                    "Cannot read " + source.name() + " line " + sample.get(0).line()
                            + ": its JSON values are not objects, so nothing names the columns. Write each record as an object,"
                            + " or set format: delimited if the file is not JSON.");
        }

        return new JsonLayout(input, lines, path, JsonTable.knownKeys(sample), List.copyOf(notes));
    }

    private List<JsonRecord> sampleLines() throws IOException {
        List<JsonRecord> sample = new ArrayList<>();
        JsonLine parser = new JsonLine();
        try (Lines lines = new Lines(input.openUtf8(source), 0)) {
            for (long line = 1;
                    sample.size() < SAMPLE_RECORDS && lines.offset() < SAMPLE_BYTES && lines.next();
                    line++) {
                parser.parse(lines.bytes(), line).ifPresent(sample::add);
            }
        }
        return sample;
    }

    /** A pretty-printed document has lines that are whole objects too, but more that are members or brackets. */
    private static boolean looksLikeLines(List<JsonRecord> sample) {
        long objects = sample.stream().filter(Members.class::isInstance).count();
        long pieces = sample.stream()
                .filter(record -> record instanceof JsonRecord.Broken broken
                        && broken.text().matches("(?s)\\s*(?:[\"}\\]].*|[{\\[\\s]+)"))
                .count();
        return objects > 2 * pieces;
    }
}
