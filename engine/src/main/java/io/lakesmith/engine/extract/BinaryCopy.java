package io.lakesmith.engine.extract;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.formats.parquet.ExtractFooter;
import io.lakesmith.lake.parquet.RawFileWriter.Kind;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import org.postgresql.copy.CopyOut;

/** Decodes PostgreSQL's binary COPY, which sends one row in each message. Text and bytes stay where they arrived. */
final class BinaryCopy {
    /** The signature and the flags, which the length of an extension follows. */
    private static final int HEADER_BYTES = 15;

    private static final int TRAILER = -1;

    /** PostgreSQL counts from the year 2000, and Parquet from 1970. */
    private static final int EPOCH_DAYS = 10_957;

    private static final long EPOCH_MICROS = EPOCH_DAYS * 86_400_000_000L;

    private final Target target;
    private final List<Column> columns;
    private final Kind[] kinds;
    private final Row row;

    BinaryCopy(Target target, List<Column> columns) {
        this.target = target;
        this.columns = columns;
        kinds = columns.stream().map(Column::kind).toArray(Kind[]::new);
        row = new Row(columns);
    }

    void read(CopyOut copy, Row.Sink sink) throws SQLException, IOException {
        long rows = 0;
        boolean ended = false;
        for (byte[] message = copy.readFromCopy(); message != null; message = copy.readFromCopy()) {
            int at = rows == 0 ? HEADER_BYTES + Integer.BYTES + intAt(message, HEADER_BYTES) : 0;
            int cells = (message[at] << 8) | (message[at + 1] & 0xff);
            ended = cells == TRAILER;
            if (!ended) {
                if (cells != kinds.length || decode(message, at + Short.BYTES) != message.length) {
                    throw new SQLException("the server sent a row in an unknown form", "08P01");
                }
                sink.accept(row);
                rows++;
            }
        }
        if (!ended || rows != copy.getHandledRowCount()) {
            throw new SQLException("the server did not send all rows", "08P01");
        }
    }

    /** Fills the row, and returns where it ends. */
    private int decode(byte[] message, int start) {
        int at = start;
        for (int cell = 0; cell < kinds.length; cell++) {
            int length = intAt(message, at);
            at += Integer.BYTES;
            if (length < 0) {
                row.setNull(cell);
                continue;
            }
            switch (kinds[cell]) {
                case TEXT, BYTES -> row.setBytes(cell, message, at, length);
                case BOOLEAN -> row.setNumber(cell, message[at]);
                case INT, FLOAT -> row.setNumber(cell, intAt(message, at));
                case LONG, DOUBLE -> row.setNumber(cell, longAt(message, at));
                case DATE -> row.setNumber(cell, date(intAt(message, at)));
                case TIMESTAMP, LOCAL_TIMESTAMP -> row.setNumber(cell, timestamp(longAt(message, at), cell));
            }
            at += length;
        }
        return at;
    }

    private static int date(int days) {
        return days == Integer.MAX_VALUE || days == Integer.MIN_VALUE
                ? Integer.signum(days) * ExtractFooter.INFINITE_DATE
                : days + EPOCH_DAYS;
    }

    private long timestamp(long micros, int cell) {
        if (micros == Long.MAX_VALUE || micros == Long.MIN_VALUE) {
            return Long.signum(micros) * ExtractFooter.INFINITE_TIMESTAMP;
        }
        if (micros >= ExtractFooter.INFINITE_TIMESTAMP - EPOCH_MICROS) {
            throw LakesmithException.refused("Cannot extract " + target.name() + ": column "
                    + columns.get(cell).name()
                    + " has a time beyond the year 294,246, which Parquet cannot hold. Cast it to"
                    + " text in a query (" + target.extract().location() + ").");
        }
        return micros + EPOCH_MICROS;
    }

    private static int intAt(byte[] bytes, int at) {
        return (bytes[at] << 24)
                | ((bytes[at + 1] & 0xff) << 16)
                | ((bytes[at + 2] & 0xff) << 8)
                | (bytes[at + 3] & 0xff);
    }

    private static long longAt(byte[] bytes, int at) {
        return ((long) intAt(bytes, at) << Integer.SIZE) | Integer.toUnsignedLong(intAt(bytes, at + Integer.BYTES));
    }
}
