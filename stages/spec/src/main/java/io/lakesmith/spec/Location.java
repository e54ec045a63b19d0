package io.lakesmith.spec;

import java.io.Serializable;

/** A place in a pipeline's files, for messages. */
public record Location(String file, int line) implements Serializable {
    @Override
    public String toString() {
        return file + " line " + line;
    }
}
