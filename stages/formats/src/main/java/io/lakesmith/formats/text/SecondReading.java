package io.lakesmith.formats.text;

import io.lakesmith.formats.Fields;
import io.lakesmith.formats.Limits;
import io.lakesmith.formats.text.Tokenizer.Outcome;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a record that breaks its file's dialect, if a known habit of writers explains it and the table confirms it. */
final class SecondReading {
    private final Dialect dialect;
    private final TableShape shape;
    private final Tokenizer backslashed;
    private final Tokenizer forgiving;

    SecondReading(Dialect dialect, TableShape shape) {
        this.dialect = dialect;
        this.shape = shape;
        this.backslashed = Tokenizer.strict(dialect.withBackslash(false), shape.paddedWidth());
        this.forgiving = Tokenizer.forgiving(dialect);
    }

    /** The tokenizer that holds the record at the start of the text, or null if there is no safe reading. */
    @Nullable
    Tokenizer of(Span text) {
        // A large file may show its first backslash escape after the sample.
        if (backslashed.read(text) == Outcome.COMPLETE
                && text.upTo(backslashed.end).indexOf('\\') >= 0
                && shape.confirms(backslashed)) {
            return backslashed;
        }
        if (forgiving.read(text.firstLine()) != Outcome.COMPLETE) {
            return null;
        }
        boolean read = shape.confirms(forgiving) || (dialect.delimiter().equals(" ") && joinWords(forgiving));
        return read ? forgiving : null;
    }

    /** Where spaces separate the cells, surplus words go to the one column that can take them. */
    private boolean joinWords(Tokenizer record) {
        int surplus = record.width - shape.paddedWidth();
        if (surplus <= 0 || record.width > Limits.COLUMNS || dialect.escapesUnquoted()) {
            return false;
        }
        List<Fields> readings = IntStream.range(0, shape.width())
                .filter(column -> shape.columns().get(column).hasSpaces())
                .filter(column ->
                        IntStream.rangeClosed(column, column + surplus).noneMatch(record::wasQuoted))
                .mapToObj(column -> joined(record.fields, column, column + surplus))
                .filter(fields ->
                        shape.matchesKinds(fields) && CellKind.firstFilled(fields, shape.width()) == fields.size())
                .limit(2)
                .toList();
        if (readings.size() != 1) {
            return false;
        }
        Fields only = readings.get(0);
        record.fields.clear();
        for (int cell = 0; cell < only.size(); cell++) {
            record.fields.add(only.array(cell), only.offset(cell), only.length(cell));
        }
        return true;
    }

    private static Fields joined(Fields words, int first, int last) {
        Fields fields = new Fields();
        for (int cell = 0; cell < words.size(); cell++) {
            int through = cell == first ? last : cell;
            if (cell <= first || cell > last) {
                int length = words.offset(through) + words.length(through) - words.offset(cell);
                fields.add(words.array(cell), words.offset(cell), length);
            }
        }
        return fields;
    }
}
