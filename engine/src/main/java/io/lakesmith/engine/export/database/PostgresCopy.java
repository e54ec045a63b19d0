package io.lakesmith.engine.export.database;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.export.rows.Field;
import io.lakesmith.engine.export.rows.RowReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/**
 * Sends rows in the binary format of COPY. No value becomes text there, so none needs an escape or depends on a zone,
 * and the server has nothing to parse.
 */
final class PostgresCopy {
    /** The signature, no flags and no extension. */
    private static final byte[] HEADER = "PGCOPY\n\377\r\n\0\0\0\0\0\0\0\0\0".getBytes(ISO_8859_1);

    private static final int BUFFER = 1 << 16;

    /** Any value but text and bytes fits in this, with what stands before and after it. */
    private static final int CELL = 64;

    private static final long DAYS_TO_2000 = 10_957;
    private static final long MICROS_TO_2000 = DAYS_TO_2000 * 86_400_000_000L;
    private static final int BASE = 10_000;
    private static final BigInteger BIG_BASE = BigInteger.valueOf(BASE);

    private final CopyIn copy;
    private final boolean jsonb;
    private final short[] digits = new short[12];
    private ByteBuffer out = ByteBuffer.allocate(BUFFER);

    private PostgresCopy(CopyIn copy, boolean jsonb) {
        this.copy = copy;
        this.jsonb = jsonb;
    }

    /**
     * Returns how many rows the table took, which is how many were read.
     *
     * @param jsonb whether the table holds nested values as jsonb, and not as text
     */
    static long send(Connection connection, String statement, Fit fit, boolean jsonb) throws SQLException, IOException {
        CopyIn copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn(statement);
        try (RowReader rows = fit.read()) {
            long sent = new PostgresCopy(copy, jsonb).write(rows, fit.fields().toArray(Field[]::new));
            Statements.checkCount(copy.endCopy(), sent);
            return sent;
        } finally {
            cancel(copy);
        }
    }

    private static void cancel(CopyIn copy) {
        try {
            if (copy.isActive()) {
                copy.cancelCopy();
            }
        } catch (SQLException connectionLost) {
            // The failure that ended the COPY tells more, and the server rolls back by itself.
        }
    }

    private long write(RowReader rows, Field[] fields) throws SQLException, IOException {
        @Nullable Object[] row = new Object[fields.length];
        long sent = 0;
        out.put(HEADER);
        for (; rows.next(row); sent++) {
            out.putShort((short) fields.length);
            for (int index = 0; index < fields.length; index++) {
                reserve(CELL);
                Object value = row[index];
                if (value == null) {
                    out.putInt(-1);
                } else {
                    put(fields[index], value);
                }
            }
        }
        out.putShort((short) -1);
        flush();
        return sent;
    }

    private void put(Field field, Object value) throws SQLException {
        switch (field.kind()) {
            case BOOLEAN -> out.putInt(1).put((byte) ((Boolean) value ? 1 : 0));
            case SHORT -> out.putInt(Short.BYTES).putShort(((Long) value).shortValue());
            case INT -> out.putInt(Integer.BYTES).putInt(((Long) value).intValue());
            case LONG -> out.putInt(Long.BYTES).putLong((Long) value);
            case FLOAT -> out.putInt(Float.BYTES).putFloat(((Double) value).floatValue());
            case DOUBLE -> out.putInt(Double.BYTES).putDouble((Double) value);
            case DECIMAL -> putNumeric((BigDecimal) value);
            case TEXT, BINARY, JSON -> putBytes(field, (Binary) value);
            case DATE ->
                out.putInt(Integer.BYTES).putInt((int) since2000((Long) value, DAYS_TO_2000, Integer.MIN_VALUE));
            case INSTANT -> out.putInt(Long.BYTES).putLong(since2000((Long) value, MICROS_TO_2000, Long.MIN_VALUE));
        }
    }

    /** What would wrap around, or mean -infinity, becomes a value that the server refuses as out of range. */
    private static long since2000(long since1970, long between, long least) {
        return Math.max(since1970, least + between + 1) - between;
    }

    private void putBytes(Field field, Binary value) throws SQLException {
        int length = value.length();
        reserve(length + CELL);
        if (jsonb && field.kind() == Field.Kind.JSON) {
            out.putInt(length + 1).put((byte) 1);
        } else {
            out.putInt(length);
        }
        int start = out.position();
        out.put(value.toByteBuffer());
        if (field.isText()) {
            byte[] bytes = out.array();
            for (int index = start; index < start + length; index++) {
                if (bytes[index] == 0) {
                    throw LakesmithException.refused(field.name() + " holds a NUL character, which PostgreSQL's text"
                            + " cannot. Take it out in a gold query, with replace(" + field.name()
                            + ", chr(0), ''), or cast the column to binary.");
                }
            }
        }
    }

    /** Digits to the base 10,000, with the point between two of them. */
    private void putNumeric(BigDecimal value) {
        int fractionDigits = (value.scale() + 3) / 4;
        BigDecimal whole = value.abs().movePointRight(4 * fractionDigits);
        int count = 0;
        long rest;
        if (whole.precision() <= 18) {
            rest = whole.longValue();
        } else {
            BigInteger wide = whole.toBigInteger();
            while (wide.bitLength() >= Long.SIZE) {
                BigInteger[] parts = wide.divideAndRemainder(BIG_BASE);
                digits[count++] = parts[1].shortValue();
                wide = parts[0];
            }
            rest = wide.longValue();
        }
        for (; rest != 0; rest /= BASE) {
            digits[count++] = (short) (rest % BASE);
        }
        out.putInt(Short.BYTES * (4 + count))
                .putShort((short) count)
                .putShort((short) (count - 1 - fractionDigits))
                .putShort((short) (value.signum() < 0 ? 0x4000 : 0))
                .putShort((short) value.scale());
        while (count > 0) {
            out.putShort(digits[--count]);
        }
    }

    private void reserve(int bytes) throws SQLException {
        if (out.remaining() < bytes) {
            flush();
            if (out.capacity() < bytes) {
                out = ByteBuffer.allocate(bytes);
            }
        }
    }

    private void flush() throws SQLException {
        copy.writeToCopy(out.array(), 0, out.position());
        out.clear();
    }
}
