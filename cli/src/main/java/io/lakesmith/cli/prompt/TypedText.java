package io.lakesmith.cli.prompt;

import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine whether Enter ends the input, and which name the cursor is in. */
final class TypedText implements Parser {
    @Override
    public ParsedLine parse(String lines, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && !Script.isWhole(lines)) {
            throw new EOFError(-1, -1, "The statement has not ended");
        }
        int start = 0;
        boolean quoted = false;
        for (int at = 0; at < cursor; at++) {
            char c = lines.charAt(at);
            quoted = c != '\n' && quoted != (c == '`');
            if (!quoted && !Character.isLetterOrDigit(c) && "_.`".indexOf(c) < 0) {
                start = at + 1;
            }
        }
        return new Name(lines, cursor, lines.substring(start, cursor));
    }

    @Override
    public boolean isEscapeChar(char c) {
        return false;
    }

    /** @param word as far as it stands before the cursor, with its qualifiers */
    private record Name(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }
    }
}
