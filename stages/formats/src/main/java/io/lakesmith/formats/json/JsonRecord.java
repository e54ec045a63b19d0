package io.lakesmith.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.lakesmith.base.Words;
import io.lakesmith.formats.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One value that stands where a record should. */
sealed interface JsonRecord {
    long line();

    /** @param text a string's content, or the JSON of any other value; null for a null */
    record Member(String key, @Nullable String text, boolean string) {}

    record Members(long line, List<Member> members) implements JsonRecord {
        String json() {
            StringJoiner json = new StringJoiner(",", "{", "}");
            for (Member member : members) {
                String text = String.valueOf(member.text());
                json.add(quoted(member.key()) + ":" + (member.string() ? quoted(text) : text));
            }
            return json.toString();
        }

        private static String quoted(String text) {
            return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
        }
    }

    record Broken(long line, String reason, String text) implements JsonRecord {}

    /** Reads the value that starts at the parser's token. */
    static JsonRecord read(JsonParser parser, long line) throws IOException {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            return new Broken(line, "the record is not a JSON object", JsonSyntax.compact(parser));
        }
        List<Member> members = new ArrayList<>();
        long characters = 0;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            JsonToken token = parser.nextToken();
            String text = token.isStructStart() ? JsonSyntax.compact(parser) : parser.getText();
            characters += key.length() + text.length() + "\"\":,".length();
            JsonSyntax.checkSize(characters);
            if (members.size() <= Limits.COLUMNS) {
                members.add(
                        new Member(key, token == JsonToken.VALUE_NULL ? null : text, token == JsonToken.VALUE_STRING));
            }
        }
        Members record = new Members(line, members);
        return members.size() <= Limits.COLUMNS
                ? record
                : new Broken(line, "the record has more than " + Words.number(Limits.COLUMNS) + " keys", record.json());
    }
}
