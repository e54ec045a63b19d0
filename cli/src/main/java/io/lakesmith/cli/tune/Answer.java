package io.lakesmith.cli.tune;

import io.lakesmith.lake.rows.Jobs;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.XxHash64Function$;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * A digest of a query's rows that does not depend on their order. A sum of doubles does depend on the order of its terms,
 * so each such column is totalled, weighted by the rest of its row, and compared within a tolerance.
 */
final class Answer implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final double TOLERANCE = 1e-9;

    private final double[] totals;
    private final double[] magnitudes;
    private long hashes;

    private Answer(int columns) {
        totals = new double[columns];
        magnitudes = new double[columns];
    }

    static Answer of(Dataset<Row> result) {
        DataType[] types = Arrays.stream(result.schema().fields())
                .map(StructField::dataType)
                .toArray(DataType[]::new);
        Answer whole = new Answer(types.length);
        Jobs.<Answer>eachPartition(result, rows -> {
                    Answer part = new Answer(types.length);
                    rows.forEachRemaining(row -> part.add(row, types));
                    return List.of(part);
                })
                .forEach(whole::merge);
        return whole;
    }

    boolean agreesWith(Answer other) {
        return hashes == other.hashes
                && IntStream.range(0, totals.length)
                        .noneMatch(column ->
                                Math.abs(totals[column] - other.totals[column]) > TOLERANCE * magnitudes[column]);
    }

    private void add(InternalRow row, DataType[] types) {
        long hash = 0;
        for (int column = 0; column < types.length; column++) {
            hash = XxHash64Function$.MODULE$.hash(
                    isInexact(row, column, types) ? (Object) 0L : row.get(column, types[column]),
                    types[column],
                    31 * hash + 1);
        }
        hashes += hash;
        double weight = 1 + (double) (hash & 0xffff) / 0x10000;
        for (int column = 0; column < types.length; column++) {
            if (isInexact(row, column, types)) {
                totals[column] += weight * row.getDouble(column);
                magnitudes[column] += weight * Math.abs(row.getDouble(column));
            }
        }
    }

    private static boolean isInexact(InternalRow row, int column, DataType[] types) {
        return types[column].equals(DataTypes.DoubleType)
                && !row.isNullAt(column)
                && Double.isFinite(row.getDouble(column));
    }

    private void merge(Answer part) {
        hashes += part.hashes;
        for (int column = 0; column < totals.length; column++) {
            totals[column] += part.totals[column];
            magnitudes[column] += part.magnitudes[column];
        }
    }
}
