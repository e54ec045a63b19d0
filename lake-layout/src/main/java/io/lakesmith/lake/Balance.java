package io.lakesmith.lake;

import io.lakesmith.base.Words;

/** A table's books. Each figure is counted where it arises, and none is derived from the others. */
public record Balance(long read, long kept, long rejected, long duplicates) {
    public static final Balance NONE = new Balance(0, 0, 0, 0);

    public boolean balances() {
        return read == kept + rejected + duplicates;
    }

    @Override
    public String toString() {
        return Words.number(read) + " read, " + Words.number(kept) + " kept, " + Words.number(rejected) + " rejected, "
                + Words.count(duplicates, "duplicate");
    }
}
