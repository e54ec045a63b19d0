package io.lakesmith.engine.extract;

import io.lakesmith.formats.Utf8;
import io.lakesmith.formats.typed.Spelling;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.Blob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How a JDBC column's values become text, as bronze spells those of Parquet. None passes through the JVM's zone. */
enum JdbcText {
    /** SQLite's, whose values each have a type of their own. Asking for any other would convert them. */
    DYNAMIC,
    PLAIN,
    DATE,
    LOCAL_TIMESTAMP,
    TIMESTAMP,
    ARRAY,
    /** As the driver prints it. */
    PRINTED;

    private static final long NARROWEST = 64;
    private static final long WIDEST = 4L << 20;
    private static final int ORACLE_ZONED = -101;
    private static final int ORACLE_LOCALLY_ZONED = -102;
    private static final int SQL_SERVER_ZONED = -155;

    static JdbcText of(ResultSetMetaData described, int column) throws SQLException {
        return switch (described.getColumnType(column)) {
            case Types.BIT, Types.BOOLEAN, Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> PLAIN;
            case Types.REAL, Types.FLOAT, Types.DOUBLE, Types.NUMERIC, Types.DECIMAL -> PLAIN;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> PLAIN;
            case Types.DATE -> DATE;
            case Types.TIMESTAMP -> LOCAL_TIMESTAMP;
            case Types.TIMESTAMP_WITH_TIMEZONE, ORACLE_ZONED, ORACLE_LOCALLY_ZONED, SQL_SERVER_ZONED -> TIMESTAMP;
            case Types.ARRAY -> ARRAY;
            default -> PRINTED;
        };
    }

    /** About how many bytes a value may have. One of any size counts as a few megabytes. */
    static long width(ResultSetMetaData described, int column) throws SQLException {
        int declared = described.getPrecision(column);
        return declared <= 0 && isOpenEnded(described.getColumnType(column))
                ? WIDEST
                : Math.min(WIDEST, Math.max(declared, NARROWEST));
    }

    private static boolean isOpenEnded(int type) {
        return switch (type) {
            case Types.VARCHAR, Types.LONGVARCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.CLOB, Types.NCLOB -> true;
            case Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB, Types.SQLXML, Types.ARRAY, Types.OTHER -> true;
            default -> false;
        };
    }

    @Nullable
    String read(ResultSet result, int column) throws SQLException {
        return switch (this) {
            case DYNAMIC -> dynamic(result, column);
            case PLAIN -> plain(result, column);
            case DATE -> time(result, column, LocalDate.class, LocalDate::toString);
            case LOCAL_TIMESTAMP ->
                time(
                        result,
                        column,
                        LocalDateTime.class,
                        time -> Spelling.timestamp(time.toInstant(ZoneOffset.UTC), false));
            case TIMESTAMP ->
                time(result, column, OffsetDateTime.class, time -> Spelling.timestamp(time.toInstant(), true));
            case ARRAY -> array(result.getArray(column));
            case PRINTED -> result.getString(column);
        };
    }

    /** SQLite takes any bytes as text, and its driver would replace those that are no UTF-8. */
    private static @Nullable String dynamic(ResultSet result, int column) throws SQLException {
        Object value = result.getObject(column);
        if (value instanceof String text && text.indexOf('\uFFFD') >= 0) {
            byte[] stored = result.getBytes(column);
            return Utf8.isValid(stored, 0, stored.length) ? text : Spelling.hex(stored);
        }
        return value == null ? null : spelled(value);
    }

    private static @Nullable String plain(ResultSet result, int column) throws SQLException {
        Object value;
        try {
            value = result.getObject(column);
        } catch (SQLException beyondJava) {
            return result.getString(column);
        }
        if (value instanceof Blob blob) {
            int length = Math.toIntExact(blob.length());
            value = length == 0 ? new byte[0] : blob.getBytes(1, length);
        }
        return value == null ? null : spelled(value);
    }

    private static String spelled(Object value) {
        if (value instanceof Double number) {
            return Spelling.ofDouble(number);
        } else if (value instanceof Float number) {
            return Spelling.ofFloat(number);
        } else if (value instanceof BigDecimal number) {
            return Spelling.decimal(number);
        }
        return value instanceof byte[] bytes ? Spelling.hex(bytes) : value.toString();
    }

    /** An old driver knows no java.time, and no driver can give a date such as 0000-00-00 as one. */
    private static <T> @Nullable String time(ResultSet result, int column, Class<T> type, Function<T, String> text)
            throws SQLException {
        T value;
        try {
            value = result.getObject(column, type);
        } catch (SQLException beyondJava) {
            return result.getString(column);
        }
        return value == null ? null : text.apply(value);
    }

    private static @Nullable String array(@Nullable Array array) throws SQLException {
        if (array == null) {
            return null;
        }
        StringJoiner json = new StringJoiner(",", "[", "]");
        try (ResultSet elements = array.getResultSet()) {
            JdbcText kind = elementsOf(elements);
            while (elements.next()) {
                json.add(kind.json(kind.read(elements, 2)));
            }
        }
        return json.toString();
    }

    private String json(@Nullable String text) {
        if (text == null) {
            return "null";
        }
        return this == ARRAY || (this == PLAIN && text.matches("true|false|-?[0-9][0-9.E+-]*"))
                ? text
                : Spelling.quoted(text);
    }

    private static JdbcText elementsOf(ResultSet elements) throws SQLException {
        try {
            return of(elements.getMetaData(), 2);
        } catch (SQLFeatureNotSupportedException undescribed) {
            return PLAIN;
        }
    }
}
