package io.lakesmith.lake;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The layers of a lake, in the order that data flows. */
public enum Layer {
    BRONZE,
    SILVER,
    GOLD;

    public static Optional<Layer> named(String name) {
        return Arrays.stream(values())
                .filter(layer -> layer.toString().equalsIgnoreCase(name))
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
