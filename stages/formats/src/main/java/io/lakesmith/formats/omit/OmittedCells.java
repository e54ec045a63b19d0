package io.lakesmith.formats.omit;

import io.lakesmith.base.Internal;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An omission as it applies to fixed columns, for the writer of a raw file. */
@Internal
public final class OmittedCells {
    private final List<List<Route>> routes;
    private final NavigableSet<String> found = new TreeSet<>();
    private final JsonStripper json = new JsonStripper(found);

    /** @param columns unique names */
    public OmittedCells(Omission omission, List<String> columns) {
        routes = omission.routes(columns, 0);
        routes.stream().flatMap(List::stream).filter(Route::ends).forEach(route -> found.add(route.name()));
    }

    /** The columns, from 0, that are not omitted whole. */
    public IntStream kept() {
        return IntStream.range(0, routes.size())
                .filter(column -> routes.get(column).stream().noneMatch(Route::ends));
    }

    /** Whether a path leads into the column's cells. */
    public boolean reachesInto(int column) {
        return !routes.get(column).isEmpty();
    }

    /** Whether the name is that of a column, or of a path into one. */
    public boolean mayFind(String name) {
        return routes.stream()
                .flatMap(List::stream)
                .anyMatch(route -> route.name().equals(name));
    }

    /**
     * The cell without what is omitted, or null if it holds none of that. Broken JSON that may hold some gives way to a
     * stub that is broken too, so that the file's reader rejects the record as it would have.
     */
    public @Nullable String strip(int column, byte[] utf8, int offset, int length) {
        json.reset();
        String stripped = json.strip(utf8, offset, length, routes.get(column));
        return json.unreachable()
                .map(name -> "{ not valid JSON, and left out for " + name)
                .orElse(stripped);
    }

    /** The omitted names that the columns and cells have had so far. */
    public List<String> found() {
        return List.copyOf(found);
    }
}
