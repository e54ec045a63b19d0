package io.lakesmith.spark.sql;

import io.lakesmith.base.Nearest;
import io.lakesmith.lake.rows.PartitionValues;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Mistakes;
import io.lakesmith.spec.Sql;
import io.lakesmith.spec.TableLayout;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.types.AnsiIntervalType;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.CalendarIntervalType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;

/** Checks that columns can be stored as plain Delta, and that a layout fits them. */
final class StorableColumns {
    private static final Pattern FORBIDDEN = Pattern.compile("[ ,;{}()\\n\\t=]");
    private static final Pattern SINCE_SPARK_4 =
            Pattern.compile("variant|(time\\(|geometry|geography|string collate).*");
    private static final Set<String> RESERVED =
            Set.of("_tmp_metadata_row_index", "__delta_internal_is_row_deleted", "__delta_internal_row_index");

    private StorableColumns() {}

    /** The schema as Delta stores it: every column nullable, with no metadata. */
    static StructType of(StructType schema, Sql sql) {
        Set<String> seen = new HashSet<>();
        Mistakes.inEach(List.of(schema.fields()), field -> {
            if (field.name().isEmpty() || FORBIDDEN.matcher(field.name()).find()) {
                throw SqlErrors.wrong(
                        sql,
                        1,
                        "The column \"" + field.name()
                                + "\" needs a name without spaces or ,;{}()=. Give it one with AS.");
            }
            if (RESERVED.contains(field.name().toLowerCase(Locale.ROOT))) {
                throw SqlErrors.wrong(
                        sql,
                        1,
                        "Spark fills a column named " + field.name()
                                + " itself when it reads a table. Rename it with AS.");
            }
            if (!seen.add(field.name().toLowerCase(Locale.ROOT))) {
                throw SqlErrors.wrong(sql, 1, "Two columns are named " + field.name() + ". Rename one with AS.");
            }
            checkType(field.name(), field.dataType(), sql);
        });
        StructType stored = new StructType();
        for (StructField field : schema.fields()) {
            stored = stored.add(field.name(), field.dataType().asNullable());
        }
        return stored;
    }

    static void checkType(String column, DataType type, Sql sql) {
        if (type.existsRecursively(part -> part instanceof NullType
                || part instanceof AnsiIntervalType
                || part instanceof CalendarIntervalType
                || part instanceof TimestampNTZType
                || part instanceof UserDefinedType
                || SINCE_SPARK_4.matcher(part.typeName()).matches())) {
            throw SqlErrors.wrong(
                    sql,
                    1,
                    "The column " + column + " has type " + type.simpleString()
                            + ", which plain Delta cannot store. Cast it, for example to string, long or timestamp.");
        }
        checkStructs(column, type, sql);
    }

    private static void checkStructs(String path, DataType type, Sql sql) {
        if (type instanceof ArrayType array) {
            checkStructs(path, array.elementType(), sql);
        } else if (type instanceof MapType map) {
            checkStructs(path, map.keyType(), sql);
            checkStructs(path, map.valueType(), sql);
        } else if (type instanceof StructType struct) {
            if (struct.isEmpty()) {
                throw SqlErrors.wrong(
                        sql,
                        1,
                        "The column " + path
                                + " holds a struct with no fields, which Parquet cannot store. Give it a field, or leave it out.");
            }
            Set<String> seen = new HashSet<>();
            for (StructField field : struct.fields()) {
                if (!seen.add(field.name().toLowerCase(Locale.ROOT))) {
                    throw SqlErrors.wrong(
                            sql,
                            1,
                            "The column " + path + " has two fields named " + field.name()
                                    + ". Rename one with AS, or use named_struct.");
                }
                checkStructs(path + "." + field.name(), field.dataType(), sql);
            }
        }
    }

    static void checkLayout(StructType schema, TableLayout layout, Location location, Mistakes mistakes) {
        mistakes.check(() -> checkDates(schema, layout.partition(), location));
        mistakes.check(() -> checkPartitionBy(schema, layout, location));
        Stream.of(
                        layout.orderBy(),
                        layout.zorderBy(),
                        layout.buckets() == null
                                ? List.<String>of()
                                : layout.buckets().by())
                .flatMap(List::stream)
                .forEach(name -> mistakes.check(() -> column(schema, name, location)));
    }

    private static void checkDates(StructType schema, @Nullable DatePartition dates, Location location) {
        if (dates != null) {
            DataType type = column(schema, dates.date(), location).dataType();
            if (!type.equals(DataTypes.DateType) && !type.equals(DataTypes.TimestampType)) {
                throw location.mistake("partition needs a date or timestamp column, and " + dates.date() + " is "
                        + type.simpleString() + ". Cast it.");
            }
            for (String name : schema.fieldNames()) {
                if (name.equalsIgnoreCase(dates.by().column())) {
                    throw location.mistake("partition adds the column "
                            + dates.by().column() + ", and the query has a column " + name
                            + " of its own. Rename that with AS.");
                }
            }
        }
    }

    private static void checkPartitionBy(StructType schema, TableLayout layout, Location location) {
        Mistakes.inEach(layout.partitionBy(), name -> {
            DataType type = column(schema, name, location).dataType();
            if (!PartitionValues.supports(type)) {
                throw location.mistake("partition_by cannot take " + name + ", which is " + type.simpleString()
                        + ". Choose a column of text, whole numbers, decimals, booleans or dates.");
            }
        });
        if (Set.copyOf(layout.partitionBy()).size() < layout.partitionBy().size()) {
            throw location.mistake("partition_by names a column twice. Name each once.");
        }
        if (layout.partitionBy().size() >= schema.size()) {
            throw location.mistake("partition_by names every column. Leave at least one out.");
        }
    }

    static StructField column(StructType schema, String name, Location location) {
        List<String> names = List.of(schema.fieldNames());
        if (!names.contains(name)) {
            throw location.mistake("the table has no column " + name + ". " + Nearest.hint(name, names));
        }
        return schema.apply(name);
    }
}
