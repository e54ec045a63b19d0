package io.lakesmith.formats.text;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How cells are separated and quoted.
 *
 * @param delimiter empty when every record is one cell
 * @param quote an ASCII character, or {@link #NONE}
 * @param escape makes the next quote or escape a plain character; {@link #NONE} when quotes are only doubled
 * @param escapesUnquoted whether the escape also works outside quotes, where it can protect a delimiter
 * @param skipsSpaces whether spaces at the start of a cell are padding
 */
record Dialect(String delimiter, int quote, int escape, boolean escapesUnquoted, boolean skipsSpaces)
        implements Serializable {
    /** Equal to no byte. */
    static final int NONE = 0x100;

    Dialect withDelimiter(String other) {
        return new Dialect(other, quote, escape, escapesUnquoted, skipsSpaces);
    }

    Dialect withQuote(int other) {
        return new Dialect(delimiter, other, escape, escapesUnquoted, skipsSpaces);
    }

    Dialect withBackslash(boolean alsoUnquoted) {
        return new Dialect(delimiter, quote, '\\', alsoUnquoted, skipsSpaces);
    }

    Dialect skippingSpaces() {
        return new Dialect(delimiter, quote, escape, escapesUnquoted, true);
    }

    /** A file of one column reports the comma, since any delimiter that it lacks describes it. */
    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("delimiter", delimiter.isEmpty() ? "," : delimiter);
        settings.put("quote", quote == NONE ? "" : Character.toString(quote));
        if (escape != NONE) {
            settings.put("escape", Character.toString(escape));
        }
        return settings;
    }
}
