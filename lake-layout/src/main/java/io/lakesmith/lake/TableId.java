package io.lakesmith.lake;

import java.io.Serializable;

/** A table's name within a pipeline, such as silver.orders. */
public record TableId(Layer layer, String name) implements Serializable {
    public static TableId bronze(String name) {
        return new TableId(Layer.BRONZE, name);
    }

    public static TableId silver(String name) {
        return new TableId(Layer.SILVER, name);
    }

    public static TableId gold(String name) {
        return new TableId(Layer.GOLD, name);
    }

    /** The inverse of {@link #toString}. */
    public static TableId parse(String qualified) {
        String[] parts = qualified.split("\\.", 2);
        return new TableId(Layer.named(parts[0]).orElseThrow(), parts[1]);
    }

    @Override
    public String toString() {
        return layer + "." + name;
    }
}
