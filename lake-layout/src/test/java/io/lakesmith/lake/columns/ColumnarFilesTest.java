package io.lakesmith.lake.columns;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.lake.parquet.Compression;
import io.lakesmith.lake.parquet.ParquetInput;
import io.lakesmith.lake.parquet.ParquetOutput;
import io.lakesmith.lake.parquet.RowGroup;
import io.lakesmith.lake.parquet.RowWriter;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the columnar writer, reader and shuffle blocks to parquet-mr and to plain lists. */
class ColumnarFilesTest {
    private static final StructType SCHEMA = new StructType()
            .add("text", "string")
            .add("whole", "int")
            .add("big", "long")
            .add("real", "double")
            .add("flag", "boolean")
            .add("small_money", "decimal(9,2)")
            .add("money", "decimal(18,2)")
            .add("day", "date")
            .add("time", "timestamp");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "1,0,SNAPPY",
        "2,1,ZSTD",
        "3,7,GZIP",
        "4,9,NONE",
        "5,1000,SNAPPY",
        "6,32769,ZSTD",
        "7,70000,SNAPPY",
        "8,70000,GZIP",
        "9,270000,SNAPPY"
    })
    void parquetMrAndTheColumnReaderBothReadBackWhatWasWritten(long seed, int count, Compression compression)
            throws IOException {
        List<InternalRow> rows = rows(new Random(seed), count);
        Path file = folder.resolve("rows.parquet");
        RowWriter writer = RowWriter.open(new ParquetOutput(Files.newOutputStream(file)), SCHEMA, compression);
        for (InternalRow row : rows.subList(0, count / 3)) {
            writer.write(row);
        }
        writer.write(batchOf(rows.subList(count / 3, count)).all());
        ParquetMetadata footer = writer.finish();

        List<InternalRow> byParquetMr = new ArrayList<>();
        List<InternalRow> byColumns = new ArrayList<>();
        try (ParquetFileReader reader = ParquetFileReader.open(new ParquetInput(
                Storage.open(Map.of(), Map.of()), new org.apache.hadoop.fs.Path(file.toUri()), Files.size(file)))) {
            MessageType schema = footer.getFileMetaData().getSchema();
            for (int group = 0; group < reader.getRowGroups().size(); group++) {
                PageReadStore pages = reader.readRowGroup(group);
                RecordReader<Group> records = new ColumnIOFactory()
                        .getColumnIO(schema)
                        .getRecordReader(pages, new GroupRecordConverter(schema));
                int first = byParquetMr.size();
                for (long row = 0; row < pages.getRowCount(); row++) {
                    byParquetMr.add(rowOf(records.read()));
                }
                new RowGroup(schema, reader.readRowGroup(group))
                        .batch(SCHEMA)
                        .all()
                        .iterator()
                        .forEachRemaining(byColumns::add);
                assertTextStatistics(
                        footer.getBlocks().get(group).getColumns().get(0).getStatistics(),
                        byParquetMr.subList(first, byParquetMr.size()));
            }
        }
        assertThat(firstDifference(byParquetMr, rows)).isEmpty();
        assertThat(firstDifference(byColumns, rows)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 50, 90_000})
    void aPackedBlockHoldsExactlyThePickedRows(int count) {
        List<InternalRow> rows = rows(new Random(count), count);
        Selection picked = batchOf(rows).all().where(row -> row % 2 == 0);
        List<InternalRow> unpacked = new ArrayList<>();
        Batch.unpack(SCHEMA, picked.batch().pack(picked.rows(), 0, picked.rows().length))
                .all()
                .iterator()
                .forEachRemaining(unpacked::add);
        assertThat(firstDifference(
                        unpacked,
                        Arrays.stream(picked.rows()).mapToObj(rows::get).toList()))
                .isEmpty();
    }

    @Test
    void sortingIsStableAndPutsNullFirst() {
        List<InternalRow> rows = rows(new Random(11), 20_000);
        Comparator<Integer> byText = Comparator.comparing(
                row -> rows.get(row).getUTF8String(0), Comparator.nullsFirst(Comparator.naturalOrder()));
        Comparator<Integer> byNumber = Comparator.comparing(
                row -> (Integer) rows.get(row).get(1, DataTypes.IntegerType),
                Comparator.nullsFirst(Comparator.naturalOrder()));
        assertThat(batchOf(rows).all().sortedBy(1).sortedBy(0).rows())
                .isEqualTo(IntStream.range(0, rows.size())
                        .boxed()
                        .sorted(byText.thenComparing(byNumber))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    @Test
    void textsThatDifferOnlyInLengthOrInZeroBytesGetEntriesOfTheirOwn() {
        BytesColumn column = new BytesColumn();
        byte[] zeros = new byte[20];
        assertThat(IntStream.rangeClosed(0, 20)
                        .map(length -> column.entryFor(zeros, 0, length))
                        .distinct()
                        .count())
                .isEqualTo(21);
        assertThat(column.entryFor(new byte[] {9, 0, 0, 9}, 1, 2)).isEqualTo(column.entryFor(zeros, 5, 2));
    }

    private static void assertTextStatistics(Statistics<?> statistics, List<InternalRow> rows) {
        List<UTF8String> texts = rows.stream()
                .map(row -> row.getUTF8String(0))
                .filter(Objects::nonNull)
                .toList();
        assertThat(statistics.getNumNulls()).isEqualTo(rows.size() - texts.size());
        if (!texts.isEmpty()) {
            assertThat(((Binary) statistics.genericGetMin()).getBytes())
                    .isEqualTo(Collections.min(texts).getBytes());
            assertThat(((Binary) statistics.genericGetMax()).getBytes())
                    .isEqualTo(Collections.max(texts).getBytes());
        }
    }

    private static Optional<String> firstDifference(List<InternalRow> actual, List<InternalRow> expected) {
        assertThat(actual.size()).isEqualTo(expected.size());
        return IntStream.range(0, expected.size())
                .filter(row -> !expected.get(row).equals(actual.get(row)))
                .mapToObj(row -> row + ": " + actual.get(row) + " should be " + expected.get(row))
                .findFirst();
    }

    private static Batch batchOf(List<InternalRow> rows) {
        Batch batch = new Batch(SCHEMA);
        rows.forEach(batch::add);
        return batch;
    }

    /** Each column has its own number of distinct values, share of nulls and length of runs. */
    private static List<InternalRow> rows(Random random, int count) {
        Object[][] cells = new Object[count][SCHEMA.size()];
        for (int column = 0; column < SCHEMA.size(); column++) {
            int distinct = new int[] {1, 3, 300, 40_000, Integer.MAX_VALUE}[random.nextInt(5)];
            double nulls = new double[] {0, 0, 0.01, 0.5, 1}[random.nextInt(5)];
            double repeats = new double[] {0, 0, 0.5, 0.98}[random.nextInt(4)];
            for (int row = 0; row < count; row++) {
                cells[row][column] = row > 0 && random.nextDouble() < repeats
                        ? cells[row - 1][column]
                        : random.nextDouble() < nulls ? null : value(column, random.nextInt(distinct) - distinct / 2);
            }
        }
        return Arrays.stream(cells).<InternalRow>map(GenericInternalRow::new).toList();
    }

    private static Object value(int column, int number) {
        return switch (column) {
            case 0 -> UTF8String.fromString(number == 1 ? "" : "я".repeat(Math.floorMod(number, 11)) + number);
            case 1, 7 -> Integer.valueOf(number);
            case 2, 8 -> Long.valueOf(number * 4_000_000_007L);
            case 3 -> Double.valueOf(number / 7.0);
            case 4 -> Boolean.valueOf(number % 2 == 0);
            case 5 -> Decimal.apply(number % 999_999_999L, 9, 2);
            default -> Decimal.apply(number * 1_000_003L, 18, 2);
        };
    }

    private static InternalRow rowOf(Group record) {
        return new GenericInternalRow(IntStream.range(0, SCHEMA.size())
                .mapToObj(column -> record.getFieldRepetitionCount(column) == 0
                        ? null
                        : switch (column) {
                            case 0 ->
                                UTF8String.fromBytes(record.getBinary(column, 0).getBytes());
                            case 1, 7 -> Integer.valueOf(record.getInteger(column, 0));
                            case 2, 8 -> Long.valueOf(record.getLong(column, 0));
                            case 3 -> Double.valueOf(record.getDouble(column, 0));
                            case 4 -> Boolean.valueOf(record.getBoolean(column, 0));
                            case 5 -> Decimal.apply(record.getInteger(column, 0), 9, 2);
                            default -> Decimal.apply(record.getLong(column, 0), 18, 2);
                        })
                .toArray());
    }
}
