package io.lakesmith.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.formats.Fields;
import io.lakesmith.formats.RecordSink;
import io.lakesmith.formats.TextInput;
import io.lakesmith.formats.Utf8;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads each line as a record, with a cell for each named group of a pattern that must match the whole line. */
final class PatternReader extends SplitReader {
    private final String[] groups;
    private final Line line = new Line();
    private final Matcher matcher;
    private final Fields fields = new Fields();

    PatternReader(TextInput input, LinePattern pattern, long leadingLines, int headerLines, RecordSink sink) {
        super(input, leadingLines, headerLines, sink);
        this.groups = IntStream.range(0, pattern.columns().size())
                .mapToObj(LinePattern::group)
                .toArray(String[]::new);
        this.matcher = pattern.regex().matcher("");
    }

    @Override
    void guessRecordStart(Window window) {
        // Every line starts a record.
    }

    @Override
    void readRecord(Window window) throws IOException {
        int length = window.lineLength();
        if (length < 0) {
            reject(window, window.limit - window.position, TOO_LONG);
        } else {
            line.show(window.bytes, window.position, length);
            readLine(window, length);
            window.position += length;
        }
        window.skipLine();
    }

    private void readLine(Window window, int length) throws IOException {
        if (line.isBlank()) {
            countSkipped(1);
            return;
        }
        String problem = match();
        if (problem != null) {
            reject(window, length, problem);
            return;
        }
        fields.clear();
        for (String group : groups) {
            line.addTo(fields, matcher.start(group), matcher.end(group));
        }
        emit(window, length, fields);
    }

    /** Why the line does not match, or null if it does. */
    private @Nullable String match() {
        try {
            return matcher.reset(line).matches() ? null : "the line does not match pattern:";
        } catch (TooManySteps | StackOverflowError e) {
            return "pattern: takes too many steps on this line; avoid a repetition inside a repetition";
        }
    }

    private static final class TooManySteps extends RuntimeException {
        private static final long serialVersionUID = 1L;

        TooManySteps() {
            super(null, null, false, false);
        }
    }

    /** A line for the matcher, which is not copied if it is ASCII. It counts the reads, to stop endless backtracking. */
    private static final class Line implements CharSequence {
        private static final long FREE_STEPS = 5_000_000;
        private static final long STEPS_PER_BYTE = 100;

        private byte[] bytes = new byte[0];
        private int start;
        private int length;
        private @Nullable String decoded;
        private long stepsLeft;

        void show(byte[] text, int from, int count) {
            bytes = text;
            start = from;
            decoded = Utf8.skipAscii(text, from, from + count) < from + count
                    ? new String(text, from, count, UTF_8)
                    : null;
            length = decoded == null ? count : decoded.length();
            stepsLeft = FREE_STEPS + STEPS_PER_BYTE * count;
        }

        boolean isBlank() {
            for (int index = 0; index < length; index++) {
                if (charAt(index) > ' ') {
                    return false;
                }
            }
            return true;
        }

        /** A group that took no part in the match is null. */
        void addTo(Fields fields, int from, int to) {
            if (from < 0) {
                fields.add(null);
            } else if (decoded != null) {
                fields.add(decoded.substring(from, to));
            } else {
                fields.add(bytes, start + from, to - from);
            }
        }

        @Override
        public int length() {
            return length;
        }

        @Override
        public char charAt(int index) {
            if (--stepsLeft < 0) {
                throw new TooManySteps();
            }
            return decoded != null ? decoded.charAt(index) : (char) bytes[start + index];
        }

        @Override
        public CharSequence subSequence(int from, int to) {
            return toString().substring(from, to);
        }

        @Override
        public String toString() {
            return decoded != null ? decoded : new String(bytes, start, length, UTF_8);
        }
    }
}
