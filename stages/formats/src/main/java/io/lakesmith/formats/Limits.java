package io.lakesmith.formats;

/** What a file may not exceed. The limits bound memory and time on damaged input, and lie far above real files. */
public final class Limits {
    /** The most bytes in one record. */
    public static final int RECORD_BYTES = 32 << 20;

    public static final int COLUMNS = 20_000;

    public static final int JSON_DEPTH = 500;

    /** How many times its own size a compressed file may grow, once it is past {@link #FREELY_UNPACKED_BYTES}. */
    public static final int DECOMPRESSION_RATIO = 1_000;

    public static final long FREELY_UNPACKED_BYTES = 256L << 20;

    /** The most bytes of a rejected record that are kept as its text. */
    public static final int REJECT_TEXT_BYTES = 1 << 20;

    private Limits() {}

    /** The most bytes that a compressed file of this size may unpack to. */
    public static long unpackedBytes(long packedSize) {
        return Math.max(FREELY_UNPACKED_BYTES, packedSize * DECOMPRESSION_RATIO);
    }
}
