package io.lakesmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/** Text in any encoding as valid UTF-8. Bytes that are no character refuse the file: nothing becomes U+FFFD. */
final class Transcoded extends BulkInputStream {
    private static final int CHUNK = 16 << 10;

    private final String file;
    private final CharsetDecoder decoder;
    private final CharsetEncoder encoder = UTF_8.newEncoder();
    private final ByteBuffer undecoded = ByteBuffer.allocate(CHUNK);
    private final CharBuffer characters = CharBuffer.allocate(2 * CHUNK);
    private final ByteBuffer ready = ByteBuffer.allocate(6 * CHUNK).flip();
    private final LineBreakCounter lineBreaks;
    private boolean ended;

    Transcoded(InputStream beneath, Charset charset, String file, LineBreakCounter lineBreaks) {
        super(beneath);
        this.lineBreaks = lineBreaks;
        this.decoder = charset.newDecoder();
        this.file = file;
    }

    static RefusedFileException refusal(String file, long line, String encoding) {
        return new RefusedFileException("Cannot read " + file + " line " + line + ": it has bytes that are not "
                + encoding + " text. Set encoding: on the source to the file's encoding (such as windows-1252),"
                + " or save the file as UTF-8.");
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        while (!ready.hasRemaining()) {
            if (ended) {
                return -1;
            }
            convertChunk();
        }
        int count = Math.min(length, ready.remaining());
        ready.get(target, offset, count);
        return count;
    }

    private void convertChunk() throws IOException {
        int read = beneath.read(undecoded.array(), undecoded.position(), undecoded.remaining());
        ended = read < 0;
        undecoded.position(undecoded.position() + Math.max(read, 0)).flip();
        CoderResult decoded = decoder.decode(undecoded, characters, ended);
        undecoded.compact();
        CoderResult encoded = encoder.encode(characters.flip(), ready.clear(), ended);
        characters.compact();
        lineBreaks.add(ready.array(), 0, ready.position());
        ready.flip();
        if (decoded.isError() || encoded.isError()) {
            throw refusal(file, lineBreaks.count() + 1, decoder.charset().name());
        }
    }
}
