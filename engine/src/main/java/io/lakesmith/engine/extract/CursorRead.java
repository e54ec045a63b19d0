package io.lakesmith.engine.extract;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.base.Words;
import io.lakesmith.engine.extract.Position.Scale;
import io.lakesmith.formats.ColumnNames;
import io.lakesmith.lake.parquet.RawFileWriter.Kind;
import io.lakesmith.spec.Extract;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which rows of one read are new. It takes those at the mark or beyond, those within the overlap before it, and
 * those with no position, and of these it passes over what has landed unchanged.
 */
final class CursorRead {
    private final Extract.Cursor cursor;
    private final Column column;
    private final int cell;
    private final @Nullable Mark last;
    private final SeenRows seen;
    private final RecentRows recent = new RecentRows();
    private final Map<Scale, BigDecimal> overlaps = new EnumMap<>(Scale.class);
    private final Map<Scale, BigDecimal> floors = new EnumMap<>(Scale.class);
    private final Map<Scale, BigDecimal> greatest = new EnumMap<>(Scale.class);

    /** A mark beyond it would hide every row until its time has come. */
    private final BigDecimal latestTime;

    private long rows;
    private long sum;
    private long placed;
    private long unplaced;
    private long ahead;
    private long farAhead;
    private boolean anyNew;

    /** @param last null to take all rows */
    CursorRead(Extract.Cursor cursor, List<Column> columns, @Nullable Mark last, Instant now) {
        this.cursor = cursor;
        this.last = last;
        column = find(cursor, columns);
        cell = columns.indexOf(column);
        seen = new SeenRows(last == null ? "" : last.seen());
        latestTime = BigDecimal.valueOf(now.getEpochSecond() * 1_000_000);
        Extract.Overlap overlap = cursor.overlap();
        if (overlap.time().isZero()) {
            overlaps.put(Scale.NUMBER, overlap.number());
        }
        if (overlap.number().signum() == 0) {
            long micros = overlap.time().toSeconds() * 1_000_000;
            long days = (micros + Position.DAY_MICROS - 1) / Position.DAY_MICROS;
            overlaps.put(Scale.TIME, BigDecimal.valueOf(micros));
            overlaps.put(Scale.DAY, BigDecimal.valueOf(days * Position.DAY_MICROS));
        }
        if (last != null) {
            last.greatest().forEach((scale, value) -> {
                if (overlaps.containsKey(scale)) {
                    floors.put(scale, raise(new Position(scale, value)));
                }
            });
        }
    }

    private static Column find(Extract.Cursor cursor, List<Column> columns) {
        String key = ColumnNames.matchKey(cursor.column());
        return Stream.concat(
                        columns.stream().filter(column -> column.label().equals(cursor.column())),
                        columns.stream()
                                .filter(column ->
                                        ColumnNames.matchKey(column.name()).equals(key)))
                .findFirst()
                .orElseThrow(() -> cursor.location()
                        .mistake("the cursor " + cursor.column() + " is not among the columns. "
                                + Nearest.hint(
                                        cursor.column(),
                                        columns.stream().map(Column::name).toList())));
    }

    /** Makes it the greatest on its scale, and returns the floor of the read after this one. */
    private BigDecimal raise(Position position) {
        greatest.put(position.scale(), position.value());
        BigDecimal floor = position.value().subtract(overlaps.getOrDefault(position.scale(), BigDecimal.ZERO));
        recent.raiseFloor(new Position(position.scale(), floor));
        return floor;
    }

    /** What the database need not send; null if it must send all. */
    Selection.@Nullable From from() {
        return floors.size() != 1
                ? null
                : floors.entrySet().stream()
                        .map(floor -> new Selection.From(column, new Position(floor.getKey(), floor.getValue())))
                        .findFirst()
                        .orElseThrow();
    }

    boolean takes(Row row, long hash) {
        Position position = positionOf(row);
        if (position == null) {
            recent.add(hash);
        } else {
            BigDecimal floor = floors.get(position.scale());
            if (floor != null && position.value().compareTo(floor) < 0) {
                return false;
            }
            BigDecimal high = greatest.get(position.scale());
            if (high == null || position.value().compareTo(high) > 0) {
                raise(position);
            }
            placed++;
            recent.add(hash, position);
        }
        rows++;
        sum += hash;
        boolean isNew = !seen.meet(hash);
        anyNew |= isNew;
        return isNew;
    }

    private @Nullable Position positionOf(Row row) {
        Position position = Position.of(row, cell, column.kind());
        if (position != null && !overlaps.containsKey(position.scale())) {
            if (column.kind() != Kind.TEXT) {
                throw overlapDoesNotFit();
            }
            position = null;
        }
        if (position == null) {
            unplaced += row.isNull(cell) ? 0 : 1;
        } else if (position.scale() != Scale.NUMBER && position.value().compareTo(latestTime) > 0) {
            ahead++;
            // Up to a day may be the zone of a time that names none.
            farAhead += position.value().subtract(latestTime).doubleValue() > Position.DAY_MICROS ? 1 : 0;
            return null;
        }
        return position;
    }

    private LakesmithException overlapDoesNotFit() {
        return cursor.location()
                .mistake(
                        cursor.overlap().time().isZero()
                                ? "overlap is a number, and the cursor " + cursor.column() + " holds no numbers."
                                        + " For times, give it a unit, as in overlap: 1h."
                                : "overlap is a length of time, and the cursor " + cursor.column()
                                        + " holds no ISO times."
                                        + " For numbers, give it in the cursor's own unit, as in overlap: 3600.");
    }

    /** Ends the read, and returns what the user should know of it. */
    List<String> finish() {
        if (overlaps.size() < Scale.values().length && greatest.isEmpty() && ahead == 0 && unplaced > 0) {
            throw overlapDoesNotFit();
        }
        List<String> notes = new ArrayList<>();
        if (unplaced > 0) {
            notes.add("warning: " + cursor.column() + " is no finite number or ISO time in "
                    + Words.count(unplaced, "row") + ", which every extract must read again");
        }
        if (farAhead > 0) {
            notes.add("warning: " + cursor.column() + " lies more than a day ahead in " + Words.count(farAhead, "row")
                    + ", which the mark does not follow");
        }
        if (last != null && !floors.isEmpty() && placed == 0) {
            notes.add("warning: no row reaches the mark " + last.shown() + " any more. If the table was restored or"
                    + " filled anew, its rows are being missed: extract with --full");
        }
        return notes;
    }

    /** A first read is always new, so that the source has a file. */
    boolean foundNew() {
        return last == null || (anyNew && !digest().equals(last.read()));
    }

    private String digest() {
        return rows + "-" + Long.toHexString(sum);
    }

    Mark mark(String definition) {
        return new Mark(definition, greatest, recent.encoded(), digest());
    }
}
