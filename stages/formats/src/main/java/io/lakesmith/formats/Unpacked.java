package io.lakesmith.formats;

import io.lakesmith.base.Words;
import java.io.IOException;
import java.io.InputStream;

/** The content of a compressed file, which is refused when it is damaged or grows beyond the limit. */
final class Unpacked extends BulkInputStream {
    private final WatchedSource source;
    private final Compression compression;
    private long count;

    private Unpacked(WatchedSource source, Compression compression) throws IOException {
        super(compression.unpack(source));
        this.source = source;
        this.compression = compression;
    }

    static InputStream open(ByteSource file, Compression compression) throws IOException {
        WatchedSource source = new WatchedSource(file);
        try {
            return new Unpacked(source, compression);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw refusal(source, compression, e);
        }
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int read;
        try {
            read = beneath.read(target, offset, length);
        } catch (IOException | RuntimeException e) {
            throw refusal(source, compression, e);
        }
        count += Math.max(read, 0);
        if (count > Limits.unpackedBytes(source.size())) {
            throw new RefusedFileException("Cannot read " + source.name() + ": it unpacks to more than "
                    + Words.number(Limits.DECOMPRESSION_RATIO)
                    + " times its size, which is the limit. If the file is sound, unpack it first.");
        }
        return read;
    }

    /** Decompressors answer some kinds of damage with an unchecked exception. */
    static RefusedFileException refusal(WatchedSource source, Compression compression, Exception cause)
            throws IOException {
        source.rethrowStorageFailure();
        if (cause instanceof RefusedFileException refused) {
            return refused;
        }
        String detail =
                cause instanceof IOException && cause.getMessage() != null ? " (" + cause.getMessage() + ")" : "";
        return new RefusedFileException("Cannot read " + source.name() + ": its " + compression
                + " data is damaged or cut short" + detail + ". Copy or export the file again.");
    }
}
