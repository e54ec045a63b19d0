package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.io.Serializable;

/**
 * One thing that is wrong in a pipeline's files.
 *
 * @param message the problem and its remedy
 * @param text how it is shown, which as a rule is the location and then the message
 */
@Internal
public record Mistake(Location location, String message, String text) implements Serializable {
    public Mistake(Location location, String message) {
        this(location, message, location + ": " + message);
    }
}
