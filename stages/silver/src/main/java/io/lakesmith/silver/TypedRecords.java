package io.lakesmith.silver;

import static java.util.Objects.requireNonNull;

import io.lakesmith.formats.Fields;
import io.lakesmith.formats.values.CellParser;
import io.lakesmith.formats.values.Evidence;
import io.lakesmith.formats.values.ValueType;
import io.lakesmith.lake.rows.Columns;
import io.lakesmith.lake.rows.PartitionValues;
import io.lakesmith.spec.RowTyper;
import io.lakesmith.spec.SilverColumn;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecificInternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Walks one task's bronze rows, and gives each as a row of the silver schema or as a reject. */
final class TypedRecords {
    private final Typing typing;
    private final Iterator<InternalRow> bronze;
    private final Function<String, Evidence> evidenceOf;
    private final SpecificInternalRow row;
    private final ValueType[] types;
    private final int[] targets;
    private final int bronzeDate;
    private final int bronzeFile;
    private final int targetFile;
    private final boolean partitionedByDate;
    private final RowChecks checks;
    private final PartitionKeys partitions;
    private final Fields fields = new Fields();
    private @Nullable OpenFile file;
    private @Nullable String reason;
    private long line;

    private record OpenFile(String name, UTF8String utf8, Typing.FileRule rule, RowTyper typer, @Nullable String date) {}

    TypedRecords(Typing typing, Iterator<InternalRow> bronze, Function<String, Evidence> evidenceOf) {
        this.typing = typing;
        this.bronze = bronze;
        this.evidenceOf = evidenceOf;
        StructType schema = typing.rules().schema();
        row = new SpecificInternalRow(schema);
        List<SilverColumn.Input> inputs = typing.table().inputs();
        types = inputs.stream().map(SilverColumn.Input::type).toArray(ValueType[]::new);
        targets = inputs.stream().mapToInt(input -> schema.fieldIndex(input.name())).toArray();
        bronzeDate = List.of(typing.bronze().fieldNames()).indexOf(Columns.DATE);
        bronzeFile = typing.bronze().fieldIndex(Columns.FILE);
        targetFile = schema.fieldIndex(Columns.FILE);
        partitionedByDate = typing.table().layout().partition() != null;
        checks = new RowChecks(typing.table(), typing.rules());
        partitions = new PartitionKeys(typing.table().layout(), schema);
    }

    /** Moves to the next record. In both schemas _line follows _file, and _date comes just before it. */
    boolean next() {
        if (!bronze.hasNext()) {
            return false;
        }
        InternalRow source = bronze.next();
        if (file == null || !file.utf8().equals(source.getUTF8String(bronzeFile))) {
            file = open(source);
        }
        line = source.getLong(bronzeFile + 1);
        readFields(source, file);
        reason = file.rule().refusal() != null ? file.rule().refusal() : file.typer().type(line, fields);
        if (reason == null) {
            for (int input = 0; input < targets.length; input++) {
                copy(file.typer(), input);
            }
            row.setLong(targetFile + 1, line);
            reason = checks.apply(row);
        }
        return true;
    }

    /** The same instance for as long as the file is the same. */
    String file() {
        return requireNonNull(file).name();
    }

    long line() {
        return line;
    }

    /** Why the record is rejected, or null. */
    @Nullable String reason() {
        return reason;
    }

    String text() {
        return requireNonNull(file).rule().shape().text(fields);
    }

    /** The partition of a good record. It also completes the row with its period. */
    PartitionKeys.Key partition() {
        PartitionKeys.Key key = partitions.of(row);
        if (partitionedByDate) {
            row.update(row.numFields() - 1, key.period());
        }
        return key;
    }

    /** Valid until the next record. */
    InternalRow row() {
        return row;
    }

    private OpenFile open(InternalRow source) {
        UTF8String utf8 = source.getUTF8String(bronzeFile).copy();
        String name = utf8.toString();
        Typing.FileRule rule = requireNonNull(typing.files().value().get(name));
        Object day = bronzeDate < 0 ? null : source.get(bronzeDate, DataTypes.DateType);
        row.update(targetFile, utf8);
        if (bronzeDate >= 0) {
            row.update(targetFile - 1, day);
        }
        return new OpenFile(name, utf8, rule, new RowTyper(typing.table(), rule.shape().match(), rule.mark(), evidenceOf.apply(name)),
                day == null ? null : PartitionValues.text(day, DataTypes.DateType));
    }

    private void readFields(InternalRow source, OpenFile open) {
        fields.clear();
        for (int column : open.rule().shape().bronzeIndexes()) {
            UTF8String text = source.isNullAt(column) ? null : source.getUTF8String(column);
            if (text == null) {
                fields.add(null);
            } else if (text.getBaseObject() instanceof byte[] array) {
                fields.add(array, (int) (text.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET), text.numBytes());
            } else {
                fields.add(text.getBytes(), 0, text.numBytes());
            }
        }
        fields.add(open.date());
    }

    private void copy(RowTyper typer, int input) {
        int target = targets[input];
        if (typer.isNull(input)) {
            row.setNullAt(target);
            return;
        }
        CellParser cell = typer.cell(input);
        ValueType type = types[input];
        switch (type.kind()) {
            case STRING -> row.update(target, UTF8String.fromBytes(cell.textArray(), cell.textOffset(), cell.textLength()));
            case INT, DATE -> row.setInt(target, (int) cell.longValue());
            case LONG, TIMESTAMP -> row.setLong(target, cell.longValue());
            case DOUBLE -> row.setDouble(target, cell.doubleValue());
            case BOOLEAN -> row.setBoolean(target, cell.longValue() != 0);
            case DECIMAL -> row.update(target, type.precision() <= Decimal.MAX_LONG_DIGITS()
                    ? Decimal.createUnsafe(cell.longValue(), type.precision(), type.scale())
                    : Decimal.apply(cell.decimalValue(), type.precision(), type.scale()));
        }
    }
}
