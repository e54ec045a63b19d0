package io.lakesmith.formats;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is read in blocks and that owns the stream beneath it. */
abstract class BulkInputStream extends InputStream {
    final InputStream beneath;

    BulkInputStream(InputStream beneath) {
        this.beneath = beneath;
    }

    @Override
    public abstract int read(byte[] target, int offset, int length) throws IOException;

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public void close() throws IOException {
        beneath.close();
    }
}
