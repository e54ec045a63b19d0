package io.lakesmith.formats.json;

import io.lakesmith.formats.Limits;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Cuts a stream at each LF, CR or CRLF. Of a line beyond the record limit only the beginning is kept. */
final class Lines implements Closeable {
    private final InputStream stream;
    private final byte[] block = new byte[64 << 10];
    private int at;
    private int filled;
    private long blockOffset;
    private byte[] line = new byte[1 << 10];
    private int length;
    private boolean terminated;

    /** @param offset where in the file the stream starts */
    Lines(InputStream stream, long offset) {
        this.stream = stream;
        this.blockOffset = offset;
    }

    /** Moves to the next line, if there is one. */
    boolean next() throws IOException {
        length = 0;
        terminated = false;
        while (!terminated && hasBytes()) {
            int end = at;
            while (end < filled && block[end] != '\n' && block[end] != '\r') {
                end++;
            }
            keep(end);
            if (end < filled) {
                terminated = true;
                if (block[at++] == '\r' && hasBytes() && block[at] == '\n') {
                    at++;
                }
            }
        }
        return terminated || length > 0;
    }

    private boolean hasBytes() throws IOException {
        if (at == filled) {
            blockOffset += filled;
            at = 0;
            filled = stream.readNBytes(block, 0, block.length);
        }
        return at < filled;
    }

    private void keep(int end) {
        int count = Math.min(end - at, Limits.RECORD_BYTES + 1 - length);
        if (length + count > line.length) {
            line = Arrays.copyOf(line, Math.min(2 * (length + count), Limits.RECORD_BYTES + 1));
        }
        System.arraycopy(block, at, line, length, count);
        length += count;
        at = end;
    }

    /** The line, without its end. */
    ByteBuffer bytes() {
        return ByteBuffer.wrap(line, 0, length);
    }

    /** Where the next line starts. */
    long offset() {
        return blockOffset + at;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
