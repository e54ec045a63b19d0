package io.lakesmith.formats;

import java.io.IOException;
import java.util.List;

/** Receives what a reader finds, in file order. Lines are 1-based and physical. */
public interface RecordSink {
    /**
     * The column names as the file spells them, made unique and not empty. Called before the first record, and again
     * with a longer list when a format such as JSON meets a new column.
     */
    void columns(List<String> names) throws IOException;

    /** A record whose cells follow the latest column list. */
    void record(long line, Fields fields) throws IOException;

    /** A record that cannot be read. */
    void reject(long line, String reason, String text) throws IOException;
}
