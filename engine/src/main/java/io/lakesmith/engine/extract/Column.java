package io.lakesmith.engine.extract;

import io.lakesmith.lake.parquet.RawFileWriter;

/**
 * A column that lands.
 *
 * @param name unique within the file
 * @param label as the database calls it
 * @param place among the columns of the table or query, the omitted ones included, from 0
 */
record Column(String name, String label, int place, RawFileWriter.Kind kind) {}
