package io.lakesmith.cli.peek;

import io.lakesmith.cli.text.Cells;
import io.lakesmith.formats.Fields;
import io.lakesmith.spec.RowTyper;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A record as peek shows it. A cell is text, or the value of a typed column. */
record Row(long line, List<@Nullable Object> values) {
    static Row of(long line, Fields fields) {
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            values.add(fields.text(i));
        }
        return new Row(line, values);
    }

    static Row of(long line, RowTyper typer, int width) {
        List<@Nullable Object> values = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            values.add(typer.isNull(i) ? null : typer.cell(i).value());
        }
        return new Row(line, values);
    }

    /** The row with nulls for the columns that first appear later in its file. */
    Row widenedTo(int width) {
        List<@Nullable Object> widened = new ArrayList<>(values);
        while (widened.size() < width) {
            widened.add(null);
        }
        return new Row(line, widened);
    }

    List<@Nullable String> cells() {
        List<@Nullable String> cells = new ArrayList<>();
        for (Object value : values) {
            cells.add(Cells.text(value));
        }
        return cells;
    }
}
