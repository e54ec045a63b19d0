package io.lakesmith.engine.export.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.Digest;
import java.security.MessageDigest;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.Arrays;
import java.util.Set;

/** Recognises a table in a database whose rows do not tell who wrote them. */
final class Sample {
    private static final int ROWS = 10_000;
    private static final Set<Integer> BYTES = Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB);

    private Sample() {}

    /** A digest of its columns' names, its count and its first rows. */
    static String of(Statements sql, String table) throws SQLException {
        MessageDigest digest = Digest.sha256();
        add(digest, sql.count(table));
        try (Statement statement = sql.connection().createStatement()) {
            statement.setMaxRows(ROWS);
            try (ResultSet rows = statement.executeQuery("SELECT * FROM " + table)) {
                ResultSetMetaData columns = rows.getMetaData();
                for (int column = 1; column <= columns.getColumnCount(); column++) {
                    add(digest, columns.getColumnName(column));
                }
                for (int row = 0; row < ROWS && rows.next(); row++) {
                    for (int column = 1; column <= columns.getColumnCount(); column++) {
                        add(
                                digest,
                                BYTES.contains(columns.getColumnType(column))
                                        ? Arrays.hashCode(rows.getBytes(column))
                                        : String.valueOf(rows.getString(column)));
                    }
                }
            }
        }
        return Digest.hex(digest);
    }

    private static void add(MessageDigest digest, Object value) {
        digest.update((value + "\0").getBytes(UTF_8));
    }
}
