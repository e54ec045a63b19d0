package io.lakesmith.formats.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.lakesmith.base.Words;
import io.lakesmith.formats.Limits;
import io.lakesmith.formats.RefusedFileException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file's only object, when it merely wraps an array of records, as the answers of web services do.
 *
 * @param path the keys that lead to the array
 * @param leftOut the wrapper's other members
 */
record Wrapper(List<String> path, List<String> leftOut) {
    private static final int DEEPEST = 4;
    private static final Set<String> USUAL_KEYS =
            Set.of("data", "records", "results", "result", "rows", "value", "features", "hits", "docs");
    private static final Pattern IDENTIFIER = Pattern.compile("(?i:(.*[_ ])?id)|.*[a-z]I[dD]");

    private record Member(List<String> path, boolean array, boolean holdsObjects) {
        String name() {
            return String.join(".", path);
        }

        boolean usual() {
            return USUAL_KEYS.contains(path.get(path.size() - 1).toLowerCase(Locale.ROOT));
        }
    }

    /**
     * Reads the text's first value to its end. Empty when the text is anything but one wrapper.
     *
     * @param chosen the dotted path of the array that the source names, if it names one
     */
    static Optional<Wrapper> find(JsonParser parser, String file, @Nullable String chosen) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            return Optional.empty();
        }
        List<Member> members = new ArrayList<>();
        collect(parser, List.of(), members);
        if (parser.nextToken() != null) {
            return Optional.empty();
        }
        return choose(members, file, chosen)
                .map(array -> new Wrapper(
                        array.path(),
                        members.stream()
                                .filter(member -> !member.equals(array))
                                .map(Member::name)
                                .toList()));
    }

    private static void collect(JsonParser parser, List<String> parent, List<Member> members) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            List<String> path = Stream.concat(parent.stream(), Stream.of(parser.currentName()))
                    .toList();
            JsonToken token = parser.nextToken();
            if (token == JsonToken.START_OBJECT && path.size() < DEEPEST) {
                collect(parser, path, members);
                continue;
            }
            boolean array = token == JsonToken.START_ARRAY;
            int elements = 0;
            boolean objects = false;
            while (array && parser.nextToken() != JsonToken.END_ARRAY) {
                elements = 1;
                objects |= parser.currentToken() == JsonToken.START_OBJECT;
                parser.skipChildren();
            }
            parser.skipChildren();
            if (objects || members.size() < Limits.COLUMNS) {
                members.add(new Member(path, array && (objects || elements == 0), objects));
            }
        }
    }

    private static Optional<Member> choose(List<Member> members, String file, @Nullable String chosen) {
        List<Member> arrays = members.stream().filter(Member::array).toList();
        List<Member> filled = arrays.stream().filter(Member::holdsObjects).toList();
        List<Member> usual = arrays.stream().filter(Member::usual).toList();
        boolean identified = members.stream()
                .anyMatch(member -> member.path().size() == 1
                        && IDENTIFIER.matcher(member.name()).matches());
        List<Member> candidates;
        if (chosen != null && !arrays.isEmpty()) {
            candidates =
                    arrays.stream().filter(array -> array.name().equals(chosen)).toList();
        } else if (usual.size() == 1 && (usual.get(0).holdsObjects() || (filled.isEmpty() && !identified))) {
            candidates = usual;
        } else if (identified || (filled.isEmpty() && arrays.size() * members.size() != 1)) {
            return Optional.empty();
        } else {
            candidates = filled.isEmpty() ? arrays : filled;
        }
        if (candidates.size() != 1) {
            throw new RefusedFileException("Cannot read " + file + ": its object holds the arrays "
                    + Words.some(arrays.stream().map(Member::name).toList())
                    + ". Set sheet: on the source to the one with the records, or format: jsonl to read the whole"
                    + " object as one record.");
        }
        return Optional.of(candidates.get(0));
    }

    String note() {
        return "The records are the elements of \"" + String.join(".", path) + "\""
                + (leftOut.isEmpty() ? "" : ", and the rest is left out (" + Words.some(leftOut) + ")")
                + ". Set format: jsonl to read the whole object as one record.";
    }
}
