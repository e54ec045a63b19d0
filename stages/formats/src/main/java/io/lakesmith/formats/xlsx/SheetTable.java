package io.lakesmith.formats.xlsx;

import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.Fields;
import io.lakesmith.formats.RecordSink;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Hands the rows of a sheet to the sink, and keeps the count of records. */
final class SheetTable {
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)\\s*(?:(?:grand |sub-? ?)?totals?|sum|(?:gesamt|zwischen)?summe|gesamt|totaal|totale|total général|合計|合计|итого)\\s*:?\\s*");

    private final TableStart start;
    private final RecordSink sink;
    private final Map<Integer, Integer> places = new HashMap<>();
    private final List<String> names;
    private final Map<Integer, Double> sums = new HashMap<>();
    private final Fields fields = new Fields();
    private List<Cell> header = List.of();
    private int previouslyFilled;
    private long records;
    private long lastRow;

    SheetTable(TableStart start, RecordSink sink) throws IOException {
        this.start = start;
        this.sink = sink;
        this.names = new ArrayList<>(start.names());
        start.columns().forEach(column -> places.put(column, places.size()));
        sink.columns(ColumnNames.unique(names));
    }

    void add(SheetRow row) throws IOException {
        lastRow = Math.max(lastRow, row.number());
        if (start.header() && row.number() == start.firstRow()) {
            header = row.cells();
        }
        if (row.number() < start.firstRow()
                || (row.number() == start.firstRow() && start.header())
                || repeatsHeader(row)) {
            return;
        }
        records++;
        if (isTotals(row)) {
            sink.reject(row.number(), "a totals row, not a record", row.text());
        } else if (row.cells().stream().anyMatch(cell -> cell.kind() == Cell.Kind.UNCALCULATED)) {
            sink.reject(
                    row.number(),
                    "a formula was saved without its value; open the workbook in a spreadsheet and save it",
                    row.text());
        } else {
            record(row);
        }
    }

    long records() {
        return records;
    }

    /** Titles, blank rows and repeated headers, up to the last row that is not blank. */
    long skippedRows() {
        return Math.max(0, lastRow - records - (header.isEmpty() ? 0 : 1));
    }

    /** In a single column the header's word may well be a value too. */
    private boolean repeatsHeader(SheetRow row) {
        return header.size() > 1 && header.equals(row.cells());
    }

    /** The word alone is no proof, as Total is also a name: the row must add up, or be emptier than a record. */
    private boolean isTotals(SheetRow row) {
        if (row.sumsOwnColumn()) {
            return true;
        }
        Cell label = row.cells().get(0);
        List<Cell> rest = row.cells().subList(1, row.filled());
        if (!label.isText()
                || !TOTAL.matcher(label.text()).matches()
                || rest.stream().anyMatch(Cell::isText)) {
            return false;
        }
        return row.filled() < previouslyFilled || rest.stream().anyMatch(this::addsUp);
    }

    private boolean addsUp(Cell cell) {
        Double sum = sums.get(cell.column());
        return sum != null
                && cell.kind() == Cell.Kind.NUMBER
                && Math.abs(Double.parseDouble(cell.text()) - sum) <= 0.005 + Math.abs(sum) * 1e-9;
    }

    private void record(SheetRow row) throws IOException {
        int known = names.size();
        @Nullable String[] texts = new String[known + row.filled()];
        for (Cell cell : row.cells()) {
            int place = places.computeIfAbsent(cell.column(), column -> names.size());
            if (place == names.size()) {
                names.add("");
            }
            texts[place] = cell.text();
            if (cell.kind() == Cell.Kind.NUMBER) {
                sums.merge(cell.column(), Double.parseDouble(cell.text()), Double::sum);
            }
        }
        if (names.size() > known) {
            sink.columns(ColumnNames.unique(names));
        }
        fields.clear();
        for (int place = 0; place < names.size(); place++) {
            fields.add(texts[place]);
        }
        previouslyFilled = row.filled();
        sink.record(row.number(), fields);
    }
}
