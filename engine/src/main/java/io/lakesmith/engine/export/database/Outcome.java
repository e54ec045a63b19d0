package io.lakesmith.engine.export.database;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import java.util.List;

/** What became of one target. */
@Internal
public sealed interface Outcome {
    /** It still holds what the last export wrote. */
    record Unchanged() implements Outcome {}

    /** @param mark by which a later export tells that the target still holds these rows */
    record Written(long rows, String mark, List<String> notes) implements Outcome {}

    record Failed(LakesmithException failure) implements Outcome {}

    /** It was left as it was, since it changes only together with one that failed. */
    record Withheld() implements Outcome {}
}
