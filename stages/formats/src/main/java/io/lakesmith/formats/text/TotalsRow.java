package io.lakesmith.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.lakesmith.formats.Fields;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** Recognises the row of sums that reports put under a table, which would double every total if it were loaded. */
final class TotalsRow {
    static final String REASON = "a totals row, not a record";

    private static final List<String> LABELS = List.of(
            "total",
            "totals",
            "grand total",
            "subtotal",
            "sub-total",
            "sub total",
            "sum",
            "summe",
            "gesamt",
            "gesamtsumme",
            "gesamtergebnis",
            "totale",
            "totaal",
            "total general",
            "total général",
            "totalt",
            "summa",
            "suma",
            "razem",
            "celkem",
            "toplam",
            "итого",
            "всего",
            "合计",
            "总计",
            "合計",
            "総計",
            "합계");

    /** The first two bytes of the labels in any case, so that nearly every record is cleared by one look-up. */
    private static final BitSet STARTS = new BitSet();

    static {
        for (String label : LABELS) {
            STARTS.set(start(label.getBytes(UTF_8), 0));
            STARTS.set(start(label.toUpperCase(Locale.ROOT).getBytes(UTF_8), 0));
        }
    }

    enum Verdict {
        NO,
        /** A row such as "Total,500" could be about a firm of that name, unless it closes the table. */
        IF_LAST,
        YES
    }

    private TotalsRow() {}

    /** @param label the first cell that is not blank */
    static Verdict judge(Fields fields, int label, TableShape shape) {
        if (fields.length(label) < 3
                || !STARTS.get(start(fields.array(label), fields.offset(label)))
                || label >= shape.width()
                || !onlyFiguresAfter(fields, label)) {
            return Verdict.NO;
        }
        String text = requireNonNull(fields.text(label));
        if (shape.columns().get(label).kind().isValue()) {
            return startsWithLabel(text) ? Verdict.YES : Verdict.NO;
        }
        if (!LABELS.contains(plain(text))) {
            return Verdict.NO;
        }
        for (int cell = 0; cell < shape.width(); cell++) {
            if (cell >= fields.size() || (shape.columns().get(cell).alwaysFilled() && CellKind.isBlank(fields, cell))) {
                return Verdict.YES;
            }
        }
        return Verdict.IF_LAST;
    }

    static boolean startsWithLabel(String cell) {
        String words = plain(cell) + " ";
        return LABELS.stream().anyMatch(label -> words.startsWith(label) && words.charAt(label.length()) == ' ');
    }

    private static String plain(String cell) {
        return cell.replace(':', ' ').strip().toLowerCase(Locale.ROOT);
    }

    private static boolean onlyFiguresAfter(Fields fields, int label) {
        boolean figure = false;
        for (int cell = label + 1; cell < fields.size(); cell++) {
            CellKind kind = CellKind.of(fields, cell);
            if (kind != CellKind.FIGURE && kind != CellKind.BLANK && fields.length(cell) > 1) {
                return false;
            }
            figure |= kind == CellKind.FIGURE;
        }
        return figure;
    }

    private static int start(byte[] bytes, int at) {
        return ((bytes[at] & 0xdf) << 8) | (bytes[at + 1] & 0xdf);
    }
}
