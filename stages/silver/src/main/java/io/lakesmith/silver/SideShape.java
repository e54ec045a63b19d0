package io.lakesmith.silver;

import io.lakesmith.lake.columns.ColumnType;
import java.io.Serializable;
import org.apache.spark.sql.types.StructType;

/** What a survey keeps of each record in side files, for the step that decides among the records of one key. */
interface SideShape extends Serializable {
    /** The columns, with their own types. */
    StructType schema();

    /** Whether it needs a column of the silver table. */
    boolean needs(String column);

    /** As the files hold it. */
    default StructType stored() {
        return ColumnType.flattened(schema());
    }
}
