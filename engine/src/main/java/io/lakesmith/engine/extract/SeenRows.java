package io.lakesmith.engine.extract;

import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Base64;
import java.util.BitSet;

/** The rows of the overlap that have landed already, by their sorted hashes. Equal rows count one by one. */
final class SeenRows {
    private final long[] hashes;
    private final BitSet met = new BitSet();

    SeenRows(String encoded) {
        LongBuffer stored = ByteBuffer.wrap(Base64.getDecoder().decode(encoded)).asLongBuffer();
        hashes = new long[stored.remaining()];
        stored.get(hashes);
    }

    /** Whether the row is one of them that this read has not met yet. */
    boolean meet(long hash) {
        int low = 0;
        int high = hashes.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (hashes[middle] < hash || (hashes[middle] == hash && met.get(middle))) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        boolean found = low < hashes.length && hashes[low] == hash;
        if (found) {
            met.set(low);
        }
        return found;
    }
}
