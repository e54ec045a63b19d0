package io.lakesmith.lake.parquet;

import io.lakesmith.lake.columns.ColumnType;
import io.lakesmith.lake.columns.Selection;
import java.io.IOException;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** Writes Spark rows to one Parquet file. A row may have more fields than the schema; the rest are ignored. */
public interface RowWriter {
    static RowWriter open(ParquetOutput output, StructType schema, Compression compression) throws IOException {
        return ColumnType.isFlat(schema)
                ? new ColumnarWriter(output, schema, compression)
                : new NestedWriter(output, schema, compression);
    }

    void write(InternalRow row) throws IOException;

    /** Writes rows of a batch that has exactly the file's columns. */
    void write(Selection rows) throws IOException;

    /** Completes and closes the file. */
    ParquetMetadata finish() throws IOException;
}
