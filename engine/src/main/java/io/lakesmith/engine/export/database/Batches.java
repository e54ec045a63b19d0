package io.lakesmith.engine.export.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.export.rows.Field;
import io.lakesmith.engine.export.rows.RowReader;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** Inserts rows through JDBC, in batches of a bounded size. */
final class Batches {
    private static final int BATCH_BYTES = 1 << 20;
    private static final int CELL_BYTES = 32;

    /** Sets one parameter. */
    interface Binder {
        void bind(PreparedStatement insert, int index, @Nullable Object value) throws SQLException;
    }

    private Batches() {}

    /** Fills the empty staging table, and checks its count. The binder is given indexes from 0. */
    static void load(Statements sql, Replacement replacement, Binder binder) throws SQLException, IOException {
        List<Field> fields = replacement.fit.fields();
        @Nullable Object[] row = new Object[fields.size()];
        long sent = 0;
        try (RowReader rows = replacement.fit.read();
                PreparedStatement insert = sql.connection()
                        .prepareStatement("INSERT INTO " + replacement.staging + " (" + replacement.columns(sql)
                                + ") VALUES (" + String.join(", ", Collections.nCopies(row.length, "?")) + ")")) {
            long bytes = 0;
            for (; rows.next(row); sent++) {
                for (int index = 0; index < row.length; index++) {
                    binder.bind(insert, index, row[index]);
                    bytes += CELL_BYTES + (row[index] instanceof Binary value ? value.length() : 0);
                }
                insert.addBatch();
                if (bytes >= BATCH_BYTES) {
                    insert.executeBatch();
                    bytes = 0;
                }
            }
            if (bytes > 0) {
                insert.executeBatch();
            }
        }
        Statements.checkCount(sql.count(replacement.staging), sent);
        replacement.rows = sent;
    }

    static String text(Field field, Object value) {
        try {
            return UTF_8.newDecoder().decode(((Binary) value).toByteBuffer()).toString();
        } catch (CharacterCodingException notText) {
            throw LakesmithException.refused(
                    field.name() + " holds bytes that are no UTF-8. Cast it to binary in a gold query.");
        }
    }

    /** An instant is given in UTC. */
    static LocalDateTime time(Object micros) {
        long value = (Long) micros;
        return LocalDateTime.ofEpochSecond(
                Math.floorDiv(value, 1_000_000), Math.floorMod(value, 1_000_000) * 1000, ZoneOffset.UTC);
    }
}
