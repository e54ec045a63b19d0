package io.lakesmith.spec;

import io.lakesmith.base.LakesmithException;
import java.io.Serializable;

/** A place in a pipeline's files, for messages. */
public record Location(String file, int line) implements Serializable {
    /** A mistake in the definition at this place. */
    public LakesmithException mistake(String problemAndRemedy) {
        return new DefinitionException(new Mistake(this, problemAndRemedy), null);
    }

    /** The place that many lines further down. */
    public Location down(int lines) {
        return new Location(file, line + lines);
    }

    @Override
    public String toString() {
        return file + " line " + line;
    }
}
