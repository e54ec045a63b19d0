package io.lakesmith.formats;

import io.lakesmith.base.Digest;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.Arrays;

/** Makes a {@link BlockScan}. It reads a few bytes beyond both ends, to judge the characters that cross them. */
final class BlockScanner {
    private static final int CHUNK = 64 << 10;
    private static final int MARGIN = Utf8.LONGEST_CHARACTER - 1;

    private final MessageDigest sha = Digest.sha256();
    private final byte[] bytes;
    private LineBreakCounter lineBreaks = new LineBreakCounter();
    private long wideCharacters;
    private long badBytes;
    private long firstBadByte = -1;
    private long lineBreaksBeforeBadByte;

    /** The bytes at the start of the next chunk that belong to a character already judged. */
    private int judged;

    private BlockScanner(long length) {
        bytes = new byte[(int) Math.min(length, CHUNK) + MARGIN];
    }

    static BlockScan scan(ByteSource source, long offset, long length) throws IOException {
        long start = Math.max(0, offset - MARGIN);
        try (InputStream stream = source.open(start)) {
            byte[] before = stream.readNBytes((int) (offset - start));
            return new BlockScanner(length)
                    .scan(source, stream, before, offset, Math.min(length, source.size() - offset));
        }
    }

    private BlockScan scan(ByteSource source, InputStream stream, byte[] before, long offset, long length)
            throws IOException {
        int held = stream.readNBytes(bytes, 0, bytes.length);
        continueAfter(before, held);
        for (long done = 0; done < length; ) {
            int size = (int) Math.min(CHUNK, length - done);
            if (held < size) {
                throw new EOFException(source.name() + " became shorter while it was read");
            }
            add(offset + done, size, held);
            done += size;
            if (done < length) {
                held -= size;
                System.arraycopy(bytes, size, bytes, 0, held);
                held += stream.readNBytes(bytes, held, bytes.length - held);
            }
        }
        return new BlockScan(
                offset,
                length,
                Digest.hex(sha),
                lineBreaks.count(),
                wideCharacters,
                badBytes,
                firstBadByte,
                lineBreaksBeforeBadByte);
    }

    private void continueAfter(byte[] before, int held) {
        byte[] seam = Arrays.copyOf(before, before.length + Math.min(held, MARGIN));
        System.arraycopy(bytes, 0, seam, before.length, seam.length - before.length);
        for (int i = 0; i < before.length; i++) {
            judged = Math.max(judged, i + Utf8.characterLength(seam, i, seam.length) - before.length);
            lineBreaks = LineBreakCounter.after(before[i], 0);
        }
    }

    private void add(long offset, int size, int held) {
        sha.update(bytes, 0, size);
        int counted = 0;
        int at = Utf8.skipAscii(bytes, judged, size);
        while (at < size) {
            int length = Utf8.characterLength(bytes, at, held);
            if (length > 0) {
                wideCharacters++;
            } else if (badBytes++ == 0) {
                lineBreaks.add(bytes, 0, at);
                counted = at;
                firstBadByte = offset + at;
                lineBreaksBeforeBadByte = lineBreaks.count();
            }
            at = Utf8.skipAscii(bytes, at + Math.max(length, 1), size);
        }
        judged = at - size;
        lineBreaks.add(bytes, counted, size);
    }
}
