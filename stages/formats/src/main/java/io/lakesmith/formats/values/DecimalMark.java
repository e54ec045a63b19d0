package io.lakesmith.formats.values;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a file's decimal mark. It matters only to a number such as 1.234 or 1,234, which reads either way.
 *
 * <p>A typed file (JSON, xlsx, Parquet) has marks of its own, because its number cells always have a point, whatever
 * its text cells prove and whatever {@code decimal} says.
 */
public enum DecimalMark {
    POINT,
    COMMA,
    /** Nothing is proved, but 1.234 is taken at face value. */
    LIKELY_POINT,
    /** Nothing is proved, or both marks are. */
    UNKNOWN,
    TYPED_POINT,
    TYPED_LIKELY_POINT,
    TYPED_UNKNOWN;

    /** What holds for a file before its values give evidence. */
    public static DecimalMark presumed(String format, @Nullable String delimiter) {
        return switch (format) {
            case "json", "jsonl", "xlsx", "parquet" -> TYPED_LIKELY_POINT;
            default -> delimiter == null || delimiter.equals(",") ? LIKELY_POINT : UNKNOWN;
        };
    }

    boolean typed() {
        return this != untyped();
    }

    DecimalMark untyped() {
        return switch (this) {
            case TYPED_POINT -> POINT;
            case TYPED_LIKELY_POINT -> LIKELY_POINT;
            case TYPED_UNKNOWN -> UNKNOWN;
            case POINT, COMMA, LIKELY_POINT, UNKNOWN -> this;
        };
    }
}
