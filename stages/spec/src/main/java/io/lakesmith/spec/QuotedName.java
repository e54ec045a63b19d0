package io.lakesmith.spec;

import io.lakesmith.base.Internal;

/** A database's name in quotes, within which a quote is doubled. */
@Internal
public final class QuotedName {
    /** Matches one as pipeline.yaml writes it, in double quotes. */
    public static final String PATTERN = "\"(?:[^\"]|\"\")++\"";

    private QuotedName() {}

    /** @param quote the database's own */
    public static String of(String name, String quote) {
        return quote + name.replace(quote, quote + quote) + quote;
    }

    /** Any text that does not match {@link #PATTERN} stays as it is. */
    public static String unquoted(String written) {
        return written.matches(PATTERN)
                ? written.substring(1, written.length() - 1).replace("\"\"", "\"")
                : written;
    }
}
