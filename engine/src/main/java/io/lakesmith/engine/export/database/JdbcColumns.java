package io.lakesmith.engine.export.database;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.engine.export.database.SqlType.Family;
import io.lakesmith.engine.export.database.TargetColumn.Filling;
import io.lakesmith.engine.export.rows.Field;
import java.math.BigDecimal;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** The types of any other database, as its driver describes them. */
final class JdbcColumns {
    private final DatabaseMetaData metadata;
    private final List<Offered> offered;
    private final boolean hasZones;

    /** @param sized whether it takes a length or a precision */
    private record Offered(String name, int type, long most, boolean sized) {}

    JdbcColumns(DatabaseMetaData metadata) throws SQLException {
        this.metadata = metadata;
        offered = Statements.all(
                metadata.getTypeInfo(),
                row -> new Offered(
                        row.getString("TYPE_NAME"),
                        row.getInt("DATA_TYPE"),
                        row.getLong("PRECISION"),
                        Optional.ofNullable(row.getString("CREATE_PARAMS"))
                                .filter(parameters -> !parameters.isBlank())
                                .isPresent()));
        hasZones = first(Types.TIMESTAMP_WITH_TIMEZONE).isPresent();
    }

    /** The driver takes names as patterns, so what it finds is filtered again. */
    List<TargetColumn> of(@Nullable String catalog, @Nullable String schema, String table) throws SQLException {
        List<TargetColumn> columns = new ArrayList<>();
        try (ResultSet row = metadata.getColumns(catalog, schema, table.replace('\\', '%'), "%")) {
            while (row.next()) {
                if (table.equals(row.getString("TABLE_NAME"))
                        && (schema == null || schema.equals(row.getString("TABLE_SCHEM")))) {
                    columns.add(column(row));
                }
            }
        }
        return columns;
    }

    private TargetColumn column(ResultSet row) throws SQLException {
        int size = row.getInt("COLUMN_SIZE");
        int digits = row.getInt("DECIMAL_DIGITS");
        boolean untold = row.wasNull();
        SqlType type = type(row.getInt("DATA_TYPE"), size, digits, untold);
        String declared = row.getString("TYPE_NAME");
        String sizes =
                switch (type.family()) {
                    case NUMERIC -> "(" + size + "," + digits + ")";
                    case TEXT, PADDED_TEXT, INSTANT, LOCAL_TIME -> "(" + type.size() + ")";
                    default -> "";
                };
        return new TargetColumn(
                row.getString("COLUMN_NAME"), declared.contains("(") ? declared : declared + sizes, type, filling(row));
    }

    private static Filling filling(ResultSet row) throws SQLException {
        if ("YES".equals(row.getString("IS_AUTOINCREMENT"))) {
            return Filling.NUMBERED;
        }
        if ("YES".equals(row.getString("IS_GENERATEDCOLUMN"))) {
            return Filling.GENERATED;
        }
        return row.getInt("NULLABLE") == DatabaseMetaData.columnNoNulls && row.getString("COLUMN_DEF") == null
                ? Filling.REQUIRED
                : Filling.NULL_OR_DEFAULT;
    }

    /** Where a time's digits are not told, its width in characters tells them, or else the standard's default. */
    private SqlType type(int type, int size, int digits, boolean untold) {
        int fraction = !untold ? digits : size == 0 ? 6 : Math.max(0, size - "0000-00-00 00:00:00.".length());
        return switch (type) {
            case Types.BOOLEAN, Types.BIT -> new SqlType(Family.BOOLEAN);
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> new SqlType(Family.INTEGER);
            case Types.REAL -> new SqlType(Family.REAL);
            case Types.FLOAT -> new SqlType(size > 24 ? Family.DOUBLE : Family.REAL);
            case Types.DOUBLE -> new SqlType(Family.DOUBLE);
            case Types.NUMERIC, Types.DECIMAL -> new SqlType(Family.NUMERIC, digits);
            case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.CLOB, Types.NCLOB ->
                new SqlType(Family.TEXT, size);
            case Types.CHAR, Types.NCHAR -> new SqlType(Family.PADDED_TEXT, size);
            case Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> new SqlType(Family.BINARY);
            case Types.DATE -> new SqlType(Family.DATE);
            case Types.TIMESTAMP_WITH_TIMEZONE -> new SqlType(Family.INSTANT, fraction);
            case Types.TIMESTAMP -> new SqlType(Family.LOCAL_TIME, fraction);
            default -> new SqlType(Family.OTHER);
        };
    }

    /** MySQL's VARCHAR and TIMESTAMP are of little use, so its own types go before the standard's. */
    String typeFor(Field field) {
        Optional<String> type =
                switch (field.kind()) {
                    case BOOLEAN -> first(Types.BOOLEAN, Types.BIT).map(Offered::name);
                    case SHORT -> Optional.of("SMALLINT");
                    case INT -> Optional.of("INTEGER");
                    case LONG -> Optional.of(first(Types.BIGINT).isPresent() ? "BIGINT" : "DECIMAL(19)");
                    case FLOAT, DOUBLE -> Optional.of("DOUBLE PRECISION");
                    case DECIMAL -> Optional.of("DECIMAL(" + field.precision() + "," + field.scale() + ")");
                    case TEXT, JSON -> named("LONGTEXT").or(() -> longest(Types.NVARCHAR, Types.VARCHAR));
                    case BINARY -> named("LONGBLOB").or(() -> longest(Types.VARBINARY, Types.BLOB));
                    case DATE -> Optional.of("DATE");
                    case INSTANT -> hasZones ? Optional.of("TIMESTAMP WITH TIME ZONE") : localTime();
                };
        return type.orElseThrow(() -> LakesmithException.refused("The driver offers no type for " + field.name()
                + ", which is " + field.type() + ". Cast it in a gold query."));
    }

    private Optional<String> localTime() {
        return named("DATETIME2")
                .or(() -> named("DATETIME").map(name -> name + "(6)"))
                .or(() -> Optional.of("TIMESTAMP"));
    }

    private Optional<String> named(String name) {
        return offered.stream()
                .map(Offered::name)
                .filter(name::equalsIgnoreCase)
                .findFirst();
    }

    private Optional<String> longest(int... types) {
        return first(types).map(type -> type.name() + (type.sized() && type.most() > 0 ? "(" + type.most() + ")" : ""));
    }

    private Optional<Offered> first(int... types) {
        for (int wanted : types) {
            for (Offered type : offered) {
                if (type.type() == wanted) {
                    return Optional.of(type);
                }
            }
        }
        return Optional.empty();
    }

    /** Dates and times go as java.time's, which a driver converts with no zone of its own. */
    static void bind(PreparedStatement insert, Fit fit, int index, @Nullable Object value) throws SQLException {
        Field field = fit.fields().get(index);
        int parameter = index + 1;
        if (value == null) {
            insert.setNull(parameter, nullType(field));
            return;
        }
        switch (field.kind()) {
            case BOOLEAN -> insert.setBoolean(parameter, (Boolean) value);
            case SHORT, INT, LONG -> insert.setLong(parameter, (Long) value);
            case FLOAT, DOUBLE -> insert.setDouble(parameter, (Double) value);
            case DECIMAL -> insert.setBigDecimal(parameter, (BigDecimal) value);
            case TEXT, JSON -> insert.setString(parameter, Batches.text(field, value));
            case BINARY -> insert.setBytes(parameter, ((Binary) value).getBytes());
            case DATE -> insert.setObject(parameter, LocalDate.ofEpochDay((Long) value));
            case INSTANT -> {
                LocalDateTime time = Batches.time(value);
                boolean zoneless = fit.columns().get(index).type().dropsZoneOf(field);
                insert.setObject(parameter, zoneless ? time : time.atOffset(ZoneOffset.UTC));
            }
        }
    }

    private static int nullType(Field field) {
        return switch (field.kind()) {
            case BOOLEAN -> Types.BOOLEAN;
            case SHORT, INT, LONG -> Types.BIGINT;
            case FLOAT, DOUBLE -> Types.DOUBLE;
            case DECIMAL -> Types.DECIMAL;
            case TEXT, JSON -> Types.VARCHAR;
            case BINARY -> Types.VARBINARY;
            case DATE -> Types.DATE;
            case INSTANT -> Types.TIMESTAMP;
        };
    }
}
