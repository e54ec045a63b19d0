package io.lakesmith.cli.text;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lakesmith.base.Internal;
import io.lakesmith.base.Words;
import io.lakesmith.spark.Frames;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** How a verb prints rows. CSV and JSON are streamed. */
public enum ResultFormat {
    TABLE,
    CSV,
    JSON;

    private static final int TABLE_ROWS = 1000;
    private static final int CELL_WIDTH = 100;

    public void print(Dataset<Row> rows, PrintWriter out) {
        switch (this) {
            case TABLE -> {
                List<Row> first = rows.takeAsList(TABLE_ROWS + 1);
                TextTable.print(
                        out,
                        List.of(rows.columns()),
                        first.stream().limit(TABLE_ROWS).map(Cells::texts).toList(),
                        CELL_WIDTH);
                if (first.size() > TABLE_ROWS) {
                    out.println("These are the first " + Words.number(TABLE_ROWS) + " rows. --format csv prints all.");
                }
            }
            case CSV ->
                started(rows, all -> {
                    CsvWriter csv = new CsvWriter(out, ',');
                    csv.row(List.of(rows.columns()));
                    all.forEachRemaining(row -> csv.row(Cells.texts(row)));
                });
            case JSON ->
                started(rows, all -> {
                    out.print('[');
                    while (all.hasNext()) {
                        out.print(Cells.json(all.next()) + (all.hasNext() ? ",\n " : ""));
                    }
                    out.println(']');
                });
        }
    }

    /** Prints a few rows of text and numbers that are at hand, without Spark. */
    @Internal
    public void print(List<String> columns, List<? extends List<? extends @Nullable Object>> rows, PrintWriter out) {
        List<List<@Nullable String>> texts = new ArrayList<>();
        ArrayNode objects = JsonNodeFactory.instance.arrayNode();
        for (List<? extends @Nullable Object> row : rows) {
            List<@Nullable String> cells = new ArrayList<>();
            ObjectNode object = objects.addObject();
            for (int index = 0; index < columns.size(); index++) {
                cells.add(Cells.text(row.get(index)));
                object.set(columns.get(index), Cells.json(row.get(index)));
            }
            texts.add(cells);
        }
        switch (this) {
            case TABLE -> TextTable.printUncut(out, columns, texts);
            case CSV -> {
                CsvWriter csv = new CsvWriter(out, ',');
                csv.row(columns);
                texts.forEach(csv::row);
            }
            case JSON -> out.println(objects);
        }
    }

    /** Runs the query up to its first row, so that most failures come before any output. */
    @SuppressWarnings("ReturnValueIgnored")
    private static void started(Dataset<Row> rows, Consumer<Iterator<Row>> printing) {
        Frames.read(rows, all -> {
            all.hasNext();
            printing.accept(all);
        });
    }
}
