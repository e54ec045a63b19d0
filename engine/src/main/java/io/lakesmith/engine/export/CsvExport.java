package io.lakesmith.engine.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.Words;
import io.lakesmith.cli.text.Cells;
import io.lakesmith.cli.text.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** RFC 4180 in UTF-8: a header, doubled quotes, and CRLF after each record. */
final class CsvExport implements Export {
    /** A sign or an at sign with something after it, or an equals sign; spreadsheets pass over blanks before them. */
    private static final Pattern FORMULA = Pattern.compile("[\\s\\p{Cc}]*+(?:[=＝]|[-+@－＋＠]\\s*+\\S)");

    private static final Pattern SIGNED_NUMBER =
            Pattern.compile("\\s*+[-+]\\p{Sc}?[.,]?\\d[\\d.,]*+(?:[eE][-+]?\\d+)?%?\\s*+");

    private final char delimiter;
    private final boolean verbatim;
    private final boolean byteOrderMark;
    private final String verbatimSetting;
    private long guarded;

    /**
     * @param verbatim whether to leave out the apostrophe before text that a spreadsheet would run as a formula
     * @param verbatimSetting how the user would ask for that
     */
    CsvExport(char delimiter, boolean verbatim, boolean byteOrderMark, String verbatimSetting) {
        this.verbatimSetting = verbatimSetting;
        this.delimiter = delimiter;
        this.verbatim = verbatim;
        this.byteOrderMark = byteOrderMark;
    }

    static boolean looksLikeFormula(String text) {
        return !text.isEmpty()
                && !Character.isLetterOrDigit(text.charAt(0))
                && FORMULA.matcher(text).lookingAt()
                && !SIGNED_NUMBER.matcher(text).matches();
    }

    @Override
    public Written write(Dataset<Row> rows, OutputStream out) throws IOException {
        Writer file = new OutputStreamWriter(out, UTF_8);
        file.write(byteOrderMark ? "\uFEFF" : "");
        CsvWriter csv = new CsvWriter(file, delimiter, "\r\n");
        csv.row(Stream.of(rows.columns()).map(this::cell).toList());
        long count = 0;
        for (Iterator<Row> all = rows.toLocalIterator(); all.hasNext(); count++) {
            Row row = all.next();
            csv.row(IntStream.range(0, row.size())
                    .mapToObj(index -> cell(row.get(index)))
                    .toList());
        }
        file.flush();
        return new Written(
                count,
                guarded == 0
                        ? List.of()
                        : List.of("An apostrophe stands before " + Words.count(guarded, "cell")
                                + " that a spreadsheet would run as a formula. " + verbatimSetting
                                + " leaves it out, and xlsx needs none."));
    }

    private @Nullable String cell(@Nullable Object value) {
        if (!verbatim && value instanceof String text && looksLikeFormula(text)) {
            guarded++;
            return "'" + text;
        }
        return Cells.text(value);
    }
}
