package io.lakesmith.engine.export.database;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Words;
import io.lakesmith.engine.export.database.TargetColumn.Filling;
import io.lakesmith.engine.export.rows.Field;
import io.lakesmith.engine.export.rows.RowReader;
import io.lakesmith.engine.export.rows.TableRows;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/**
 * A table's columns, matched by name with those of its target.
 *
 * @param columns the target's column for each field
 * @param further the target's columns that get null or their default
 */
record Fit(TableRows rows, List<TargetColumn> columns, List<String> further) {
    /**
     * Refuses a target that would lose or change a value, and names all such columns.
     *
     * @param typeFor the database's type that keeps a field
     */
    static Fit of(TableRows rows, List<TargetColumn> target, Function<Field, String> typeFor) {
        List<TargetColumn> matched = new ArrayList<>();
        List<String> misfits = new ArrayList<>();
        for (Field field : rows.fields()) {
            TargetColumn column = Names.among(target, TargetColumn::name, field.name())
                    .filter(found -> !matched.contains(found))
                    .orElse(null);
            if (column == null) {
                misfits.add(field.name() + " is missing in the target. Add it as " + typeFor.apply(field) + ".");
            } else {
                matched.add(column);
                misfit(field, column, typeFor).ifPresent(misfits::add);
            }
        }
        List<String> further = new ArrayList<>();
        for (TargetColumn column : target) {
            if (matched.contains(column) || column.filling() == Filling.GENERATED) {
                continue;
            }
            further.add(column.name());
            if (column.filling() == Filling.REQUIRED) {
                misfits.add(column.name() + " is only in the target, and is NOT NULL. Give it a default, or drop it.");
            }
        }
        if (!misfits.isEmpty()) {
            throw LakesmithException.refused("The target's columns do not fit.\n  " + String.join("\n  ", misfits)
                    + "\nAlter the target, or drop it to have it created, or export a gold query that fits it.");
        }
        return new Fit(rows, matched, further);
    }

    private static Optional<String> misfit(Field field, TargetColumn column, Function<Field, String> typeFor) {
        if (column.filling() == Filling.GENERATED) {
            return Optional.of(column.name() + " is generated in the target. Make it a plain column.");
        }
        return column.type().keeps(field)
                ? Optional.empty()
                : Optional.of(column.name() + " is " + column.declared() + " in the target, which cannot keep every "
                        + field.type() + " as it is. Make it " + typeFor.apply(field) + ".");
    }

    List<Field> fields() {
        return rows.fields();
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (!further.isEmpty()) {
            notes.add("Columns that only the target has got null or their default: " + Words.some(further));
        }
        List<String> zoneless = IntStream.range(0, columns.size())
                .filter(index -> columns.get(index).type().dropsZoneOf(fields().get(index)))
                .mapToObj(index -> columns.get(index).name())
                .toList();
        if (!zoneless.isEmpty()) {
            notes.add("Columns with no time zone got the time in UTC: " + Words.some(zoneless));
        }
        return notes;
    }

    /** The rows, of which it refuses any with a value that its column would cut, pad or make up. */
    RowReader read() {
        int[] watched = IntStream.range(0, columns.size())
                .filter(index -> columns.get(index).type().length() > 0
                        || columns.get(index).filling() == Filling.NUMBERED)
                .toArray();
        RowReader all = rows.reader().get();
        return new RowReader() {
            @Override
            public boolean next(@Nullable Object[] row) throws IOException {
                if (!all.next(row)) {
                    return false;
                }
                for (int index : watched) {
                    check(columns.get(index), row[index]);
                }
                return true;
            }

            @Override
            public void close() throws IOException {
                all.close();
            }
        };
    }

    private static void check(TargetColumn column, @Nullable Object value) {
        if (value == null && column.filling() == Filling.NUMBERED) {
            throw LakesmithException.refused(column.name() + " holds a null, for which the target would make a number"
                    + " up. Filter such rows out, or give the target another key.");
        }
        int most = column.type().length();
        boolean pads = column.type().pads();
        if (value instanceof Binary text && (pads || text.length() > most)) {
            int characters = characters(text.toByteBuffer());
            if (characters > most || (pads && characters < most)) {
                throw LakesmithException.refused(column.name() + " is " + column.declared()
                        + " in the target, which would " + (characters > most ? "cut" : "pad") + " a value of "
                        + Words.count(characters, "character") + ". Make it a text of any length.");
            }
        }
    }

    private static int characters(ByteBuffer utf8) {
        int characters = 0;
        for (int index = utf8.position(); index < utf8.limit(); index++) {
            characters += (utf8.get(index) & 0xC0) == 0x80 ? 0 : 1;
        }
        return characters;
    }
}
