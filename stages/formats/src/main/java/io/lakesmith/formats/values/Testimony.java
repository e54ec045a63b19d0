package io.lakesmith.formats.values;

/** What one cell says about its file's decimal mark or date order. */
public enum Testimony {
    NONE,
    POINT,
    COMMA,
    DOUBTFUL_POINT,
    DOUBTFUL_COMMA,
    DECLARED_ORDER,
    OPPOSITE_ORDER,
    EITHER_ORDER
}
