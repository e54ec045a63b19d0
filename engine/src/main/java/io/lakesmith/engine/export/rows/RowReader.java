package io.lakesmith.engine.export.rows;

import io.lakesmith.base.Internal;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over a table's rows. */
@Internal
public interface RowReader extends Closeable {
    /** Fills in the next row's values, each as {@link Field.Kind} describes it. Returns false at the end. */
    boolean next(@Nullable Object[] row) throws IOException;
}
