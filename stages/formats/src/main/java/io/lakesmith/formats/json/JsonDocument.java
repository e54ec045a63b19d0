package io.lakesmith.formats.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.lakesmith.formats.RefusedFileException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Streams the records of a JSON text in any layout: the elements of its arrays, its objects one after another, or the
 * elements of one array inside a wrapper. After a syntax error nothing shows where the next record starts, so the
 * caller refuses the file.
 */
final class JsonDocument implements Closeable {
    private final JsonParser parser;
    private final List<String> path;
    private boolean inArray;
    private boolean ended;
    private long number;
    private long startLine;
    private int sharingLines;
    private boolean spansLines;

    /** @param path the keys that lead to the array of records; empty when there is no wrapper */
    JsonDocument(InputStream utf8, List<String> path) throws IOException {
        this.parser = JsonSyntax.parser(utf8);
        this.path = path;
    }

    static RefusedFileException refusal(String file, JsonProcessingException failure, long line) {
        JsonLocation location = failure.getLocation();
        String place = location == null
                ? "line " + line
                : "line " + location.getLineNr() + " column " + location.getColumnNr();
        return new RefusedFileException(
                "Cannot read " + file + " " + place + ": " + JsonSyntax.cause(failure)
                        + ". Mend the file, or export it again. In JSON Lines (one object a line) a fault costs only its line.");
    }

    /** Null at the end. */
    @Nullable
    JsonRecord next() throws IOException {
        if (!path.isEmpty() && !inArray && !ended) {
            enterWrapper();
        }
        while (!ended) {
            JsonToken token = parser.nextToken();
            if (token == null || (token == JsonToken.END_ARRAY && !path.isEmpty())) {
                ended = true;
            } else if (token == JsonToken.END_ARRAY || (token == JsonToken.START_ARRAY && !inArray)) {
                inArray = !inArray;
            } else {
                return readRecord();
            }
        }
        return null;
    }

    /** File and line identify a record, and order duplicates, so one whose line is taken gets the next number. */
    private JsonRecord readRecord() throws IOException {
        sharingLines += line() == startLine ? 1 : 0;
        startLine = line();
        number = Math.max(startLine, number + 1);
        JsonRecord record = JsonRecord.read(parser, number);
        spansLines |= line() > startLine;
        return record;
    }

    private void enterWrapper() throws IOException {
        parser.nextToken();
        for (String key : path) {
            while (parser.nextToken() == JsonToken.FIELD_NAME
                    && !parser.currentName().equals(key)) {
                parser.nextToken();
                parser.skipChildren();
            }
            parser.nextToken();
        }
        inArray = true;
    }

    /** The line of the latest token. */
    long line() {
        return parser.currentTokenLocation().getLineNr();
    }

    /** How much of the text has been read. */
    long characters() {
        return parser.currentLocation().getCharOffset();
    }

    /** How many records so far started on the line of the record before. */
    int sharingLines() {
        return sharingLines;
    }

    /** Whether some record so far took several lines. */
    boolean spansLines() {
        return spansLines;
    }

    boolean inArray() {
        return inArray;
    }

    @Override
    public void close() throws IOException {
        parser.close();
    }
}
