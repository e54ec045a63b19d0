package io.lakesmith.engine.extract;

import io.lakesmith.base.Digest;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.formats.Utf8;
import io.lakesmith.formats.omit.OmittedCells;
import io.lakesmith.formats.parquet.ExtractFooter;
import io.lakesmith.lake.parquet.RawFileWriter;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Streams a selection's rows into a Parquet file, without what is omitted and what a cursor passes over. */
final class Copy {
    private final Target target;
    private final Selection selection;
    private final List<Column> columns;
    private final OmittedCells omitted;
    private final int[] cellsWithPaths;
    private long rows;
    private long sum;

    record Written(long rows, ExtractFooter footer) {}

    Copy(Target target, Selection selection) {
        this.target = target;
        this.selection = selection;
        columns = selection.shape().columns();
        omitted = selection.shape().omitted();
        cellsWithPaths = IntStream.range(0, columns.size())
                .filter(cell -> columns.get(cell).kind().holdsBytes()
                        && omitted.reachesInto(columns.get(cell).place()))
                .toArray();
    }

    /** @param identity what sets the file apart from another with the same rows */
    Written into(Spool spool, @Nullable CursorRead cursor, String identity) {
        try (RawFileWriter file = new RawFileWriter(
                spool.output(),
                columns.stream().map(Column::name).toList(),
                columns.stream().map(Column::kind).toList())) {
            selection.read(cursor == null ? null : cursor.from(), row -> {
                strip(row);
                long hash = row.hash();
                if (cursor == null || cursor.takes(row, hash)) {
                    row.writeTo(file);
                    rows++;
                    sum += hash;
                }
            });
            ExtractFooter footer = new ExtractFooter(Digest.of(identity, rows, sum), omitted.found());
            file.finish(footer.entries());
            return new Written(rows, footer);
        } catch (SQLException e) {
            throw target.failureAmongRows(e);
        } catch (IOException e) {
            throw LakesmithException.fault(
                    "Cannot write the rows of " + target.name() + " in " + spool.folder() + ": " + Words.firstLine(e)
                            + ". Free space there, and extract again.",
                    e);
        }
    }

    private void strip(Row row) {
        for (int cell : cellsWithPaths) {
            if (!row.isNull(cell)
                    && Utf8.isValid(row.array(cell), row.offset(cell), row.offset(cell) + row.length(cell))) {
                String stripped =
                        omitted.strip(columns.get(cell).place(), row.array(cell), row.offset(cell), row.length(cell));
                if (stripped != null) {
                    row.setText(cell, stripped);
                }
            }
        }
    }
}
