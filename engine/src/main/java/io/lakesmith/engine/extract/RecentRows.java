package io.lakesmith.engine.extract;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;

/**
 * The hashes of the rows that the next read will meet again, as far as can be told while the greatest position still
 * grows. It keeps a million at most. A row that it lets go is landed once more, and never lost.
 */
@SuppressWarnings("EnumOrdinal") // A byte a row, and never stored.
final class RecentRows {
    static final int MOST = 1 << 20;

    private static final byte NO_SCALE = (byte) Position.Scale.values().length;

    /** For each scale and for none, below what a row is of no more use. Rounding only ever lowers it. */
    private final double[] floors = new double[NO_SCALE + 1];

    private long[] hashes = new long[1024];
    private double[] places = new double[hashes.length];
    private byte[] scales = new byte[hashes.length];
    private int size;

    RecentRows() {
        Arrays.fill(floors, Double.NEGATIVE_INFINITY);
    }

    void raiseFloor(Position floor) {
        floors[floor.scale().ordinal()] = floor.value().doubleValue();
    }

    void add(long hash, Position position) {
        add(hash, (byte) position.scale().ordinal(), position.value().doubleValue());
    }

    /** A row with no position is met by every read. */
    void add(long hash) {
        add(hash, NO_SCALE, 0);
    }

    private void add(long hash, byte scale, double place) {
        if (place < floors[scale]) {
            return;
        }
        if (size == hashes.length) {
            prune();
            if (size > hashes.length / 2) {
                hashes = Arrays.copyOf(hashes, hashes.length * 2);
                places = Arrays.copyOf(places, hashes.length);
                scales = Arrays.copyOf(scales, hashes.length);
            }
        }
        hashes[size] = hash;
        places[size] = place;
        scales[size++] = scale;
    }

    /** Drops what has fallen below its floor, and then the earliest of what is too many. */
    private void prune() {
        int kept = 0;
        for (int row = 0; row < size; row++) {
            if (places[row] >= floors[scales[row]]) {
                hashes[kept] = hashes[row];
                places[kept] = places[row];
                scales[kept++] = scales[row];
            }
        }
        size = Math.min(kept, MOST);
        System.arraycopy(hashes, kept - size, hashes, 0, size);
        System.arraycopy(places, kept - size, places, 0, size);
        System.arraycopy(scales, kept - size, scales, 0, size);
    }

    /** As {@link SeenRows} takes them. */
    String encoded() {
        prune();
        long[] sorted = Arrays.copyOf(hashes, size);
        Arrays.sort(sorted);
        ByteBuffer bytes = ByteBuffer.allocate(size * Long.BYTES);
        bytes.asLongBuffer().put(sorted);
        return Base64.getEncoder().encodeToString(bytes.array());
    }
}
