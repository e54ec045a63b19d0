package io.lakesmith.lake.rows;

import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BasePredicate;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.Predicate;
import org.apache.spark.sql.execution.datasources.FileIndex;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.PartitionDirectory;
import org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import scala.collection.Seq;

/** Gives Spark a table as a known list of Parquet files, so that reading it starts with no listing and no job. */
public final class TableFiles implements FileIndex {
    private final Path folder;
    private final List<DataFile> files;
    private final StructType partitionSchema;

    private TableFiles(Path folder, List<DataFile> files, StructType partitionSchema) {
        this.folder = folder;
        this.files = files;
        this.partitionSchema = partitionSchema;
    }

    /** The rows of the content, with the columns in the order of its schema. */
    public static Dataset<Row> read(SparkSession spark, Path folder, TableContent content) {
        StructType schema = content.structType();
        StructType partitions = new StructType(
                content.partitionColumns().stream().map(schema::apply).toArray(StructField[]::new));
        Dataset<Row> rows = spark.baseRelationToDataFrame(new HadoopFsRelation(
                new TableFiles(folder, content.files(), partitions),
                partitions,
                Columns.without(schema, content.partitionColumns()),
                scala.Option.empty(),
                new ParquetFileFormat(),
                scala.collection.immutable.Map$.MODULE$.empty(),
                spark));
        return Arrays.equals(rows.columns(), schema.fieldNames())
                ? rows
                : rows.select(Columns.named(List.of(schema.fieldNames())));
    }

    @Override
    public Seq<PartitionDirectory> listFiles(Seq<Expression> partitionFilters, Seq<Expression> dataFilters) {
        List<BasePredicate> filters = Scala.list(partitionFilters).stream()
                .<BasePredicate>map(filter -> Predicate.createInterpreted(bind(filter)))
                .toList();
        filters.forEach(filter -> filter.initialize(0));
        List<PartitionDirectory> directories = new ArrayList<>();
        files.stream()
                .collect(Collectors.groupingBy(DataFile::partition, LinkedHashMap::new, Collectors.toList()))
                .forEach((partition, members) -> {
                    InternalRow values = new GenericInternalRow(Arrays.stream(partitionSchema.fields())
                            .map(field ->
                                    PartitionValues.value(partition.getOrDefault(field.name(), ""), field.dataType()))
                            .toArray());
                    if (filters.stream().allMatch(filter -> filter.eval(values))) {
                        directories.add(PartitionDirectory.apply(
                                values,
                                members.stream()
                                        .map(file -> new FileStatus(file.size(), false, 1, 0, 0, file.under(folder)))
                                        .toArray(FileStatus[]::new)));
                    }
                });
        return Scala.seq(directories);
    }

    private Expression bind(Expression filter) {
        if (filter instanceof AttributeReference column) {
            return new BoundReference(partitionSchema.fieldIndex(column.name()), column.dataType(), true);
        }
        return filter.mapChildren(this::bind);
    }

    @Override
    public Seq<Path> rootPaths() {
        return Scala.seq(List.of(folder));
    }

    @Override
    public String[] inputFiles() {
        return files.stream().map(file -> file.under(folder).toUri().toString()).toArray(String[]::new);
    }

    @Override
    public void refresh() {}

    @Override
    public long sizeInBytes() {
        return DataFile.bytes(files);
    }

    @Override
    public StructType partitionSchema() {
        return partitionSchema;
    }
}
