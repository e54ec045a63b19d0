package io.lakesmith.formats;

import io.lakesmith.base.Internal;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** How one file reads. It is detected once, and then shipped to the tasks that read the file's splits. */
public interface FileLayout extends Serializable {
    /** One of the values of {@link ReadOptions#format}. */
    String format();

    /** The settings in force, by their pipeline.yaml key: encoding, delimiter, quote and so on. */
    Map<String, String> settings();

    /** What the user should know about how the file was read, a sentence each. */
    List<String> notes();

    /** The names in a source's omit whose values the file's writer has left out. */
    @Internal
    default List<String> omitted() {
        return List.of();
    }

    /** Whether {@link #read} takes other splits than {@link Split#whole}. */
    boolean splittable();

    /** @throws RefusedFileException when the file turns out to be unreadable; what the sink received is then void */
    SplitResult read(ByteSource source, Split split, RecordSink sink) throws IOException;
}
