package io.lakesmith.formats.omit;

import io.lakesmith.base.Internal;
import io.lakesmith.formats.ByteSource;
import io.lakesmith.formats.Fields;
import io.lakesmith.formats.FileLayout;
import io.lakesmith.formats.RecordSink;
import io.lakesmith.formats.RefusedFileException;
import io.lakesmith.formats.Split;
import io.lakesmith.formats.SplitResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Hands one file's records on without what is omitted. A reject loses its text, since no one can say where in it the
 * omitted values are.
 */
@Internal
public final class OmittingSink implements RecordSink {
    private final Omission omission;
    private final RecordSink sink;
    private final NavigableSet<String> found = new TreeSet<>();
    private final JsonStripper json = new JsonStripper(found);
    private final Fields row = new Fields();
    private final List<Column> kept = new ArrayList<>();
    private List<String> columns = List.of();
    private boolean anyRecord;

    /** @param routes to what is omitted within its cells */
    private record Column(int field, List<Route> routes) {}

    public OmittingSink(Omission omission, RecordSink sink) {
        this.omission = omission;
        this.sink = sink;
    }

    /**
     * Reads a split through this sink, or straight into the other one if nothing is omitted.
     *
     * @throws RefusedFileException with a message that quotes nothing of the file; also if the file has no header by
     *     which to find the omitted columns
     */
    public SplitResult read(FileLayout layout, ByteSource source, Split split) throws IOException {
        if (omission.isEmpty()) {
            return layout.read(source, split, sink);
        }
        layout.omitted().stream().filter(omission.names()::contains).forEach(found::add);
        SplitResult result;
        try {
            result = layout.read(source, split, this);
        } catch (RefusedFileException e) {
            throw new RefusedFileException(omission.refusal(String.valueOf(e.getMessage())));
        }
        if (anyRecord && hasOnlyNumberedColumns()) {
            throw new RefusedFileException("Cannot read " + source.name() + ": it has no header, so omit cannot tell"
                    + " which column is " + omission.names().get(0) + ". Name the columns with columns: on the source,"
                    + " or set header: true.");
        }
        return result;
    }

    /** The omitted names that the file has had so far. */
    public List<String> found() {
        return List.copyOf(found);
    }

    private boolean hasOnlyNumberedColumns() {
        return !columns.isEmpty()
                && kept.size() == columns.size()
                && kept.stream().allMatch(column -> column.routes().isEmpty())
                && IntStream.range(0, columns.size())
                        .allMatch(column -> columns.get(column).equals("column_" + (column + 1)));
    }

    @Override
    public void columns(List<String> names) throws IOException {
        int known = names.size() >= columns.size()
                        && names.subList(0, columns.size()).equals(columns)
                ? columns.size()
                : 0;
        kept.removeIf(column -> column.field() >= known);
        int field = known;
        for (List<Route> routes : omission.routes(names, known)) {
            routes.stream().filter(Route::ends).forEach(route -> found.add(route.name()));
            if (routes.stream().noneMatch(Route::ends)) {
                kept.add(new Column(field, routes));
            }
            field++;
        }
        columns = List.copyOf(names);
        sink.columns(kept.stream().map(column -> names.get(column.field())).toList());
    }

    @Override
    public void record(long line, Fields fields) throws IOException {
        anyRecord = true;
        row.clear();
        json.reset();
        for (Column column : kept) {
            if (fields.isNull(column.field())) {
                row.add(null);
            } else {
                add(fields.array(column.field()), fields.offset(column.field()), fields.length(column.field()), column);
            }
        }
        Optional<String> unreachable = json.unreachable();
        if (unreachable.isPresent()) {
            sink.reject(
                    line,
                    "omit cannot take " + unreachable.get() + " out of a cell that is not valid JSON; mend the value,"
                            + " or omit the whole column",
                    "");
        } else {
            sink.record(line, row);
        }
    }

    private void add(byte[] utf8, int offset, int length, Column column) {
        String stripped = column.routes().isEmpty() ? null : json.strip(utf8, offset, length, column.routes());
        if (stripped == null) {
            row.add(utf8, offset, length);
        } else {
            row.add(stripped);
        }
    }

    @Override
    public void reject(long line, String reason, String text) throws IOException {
        sink.reject(line, omission.refusal(reason), "");
    }
}
