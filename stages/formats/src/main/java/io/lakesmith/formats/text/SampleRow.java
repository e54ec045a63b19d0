package io.lakesmith.formats.text;

import static java.util.Objects.requireNonNull;

import io.lakesmith.formats.Fields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;

/**
 * A record from the start of a file, as one dialect reads it.
 *
 * @param line the line on which it starts
 * @param padded whether a space stands in front of every cell but the first, empty ones aside
 * @param damaged whether it had a stray quote, and was cut with no regard to quotes
 * @param tidy whether no unquoted cell holds what looks like the quotes or separators of another dialect
 */
record SampleRow(
        long line,
        int lines,
        List<String> cells,
        List<CellKind> kinds,
        boolean quoted,
        boolean padded,
        boolean damaged,
        boolean tidy) {
    static SampleRow of(Tokenizer record, long line, boolean damaged) {
        Fields fields = record.fields;
        List<String> cells = new ArrayList<>(fields.size());
        List<CellKind> kinds = new ArrayList<>(fields.size());
        boolean tidy = !damaged;
        for (int cell = 0; cell < fields.size(); cell++) {
            String text = requireNonNull(fields.text(cell));
            CellKind kind = CellKind.of(fields, cell);
            cells.add(damaged ? text.replace("\"", "") : text);
            kinds.add(kind);
            tidy = tidy && (record.wasQuoted(cell) || isTidy(text, kind));
        }
        boolean padded = record.spacedDelimiters > 0
                && record.spacedDelimiters >= cells.size() - 1 - Collections.frequency(cells, "");
        return new SampleRow(line, record.lineBreaks + 1, cells, kinds, record.sawQuotes, padded, damaged, tidy);
    }

    /** A comma is at home in a number, and so is punctuation with a space after it in prose. */
    private static boolean isTidy(String cell, CellKind kind) {
        for (int at = 0; at < cell.length(); at++) {
            char character = cell.charAt(at);
            boolean punctuation = character == ';' || (character == ',' && kind != CellKind.FIGURE);
            if (character == '\t' || character == '|' || (punctuation && !cell.startsWith(" ", at + 1))) {
                return false;
            }
        }
        return true;
    }

    /** The kind of value that this share of a column's filled cells have, or else TEXT. */
    static CellKind usualKind(List<SampleRow> rows, int column, double share) {
        int figures = 0;
        int codes = 0;
        int filled = 0;
        for (SampleRow row : rows) {
            CellKind kind = row.kind(column);
            figures += kind == CellKind.FIGURE ? 1 : 0;
            codes += kind == CellKind.CODE ? 1 : 0;
            filled += kind == CellKind.BLANK ? 0 : 1;
        }
        if (filled == 0 || figures + codes < share * filled) {
            return CellKind.TEXT;
        }
        return figures >= codes ? CellKind.FIGURE : CellKind.CODE;
    }

    SampleRow untidy() {
        return new SampleRow(line, lines, cells, kinds, quoted, padded, damaged, false);
    }

    int width() {
        return cells.size();
    }

    CellKind kind(int column) {
        return column < kinds.size() ? kinds.get(column) : CellKind.BLANK;
    }

    /** The width without the blank cells at the end. */
    int extent() {
        int extent = kinds.size();
        while (extent > 0 && kinds.get(extent - 1) == CellKind.BLANK) {
            extent--;
        }
        return extent;
    }

    /** The cells that are not blank. */
    List<String> filled() {
        return cells.stream().filter(cell -> !cell.isBlank()).toList();
    }

    String firstFilled() {
        return cells.stream().filter(cell -> !cell.isBlank()).findFirst().orElse("");
    }

    int distinctCells() {
        return new HashSet<>(filled()).size();
    }

    /** Whether blank lines lie between this row and a later one. */
    boolean isApartFrom(SampleRow later) {
        return later.line > line + lines;
    }
}
