package io.lakesmith.formats;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;

/** The wrappings around a text file, told by their first bytes and never by the file's name. */
enum Compression {
    NONE,
    GZIP,
    BZIP2,
    ZSTD,
    ZIP;

    private static final int BUFFER_BYTES = 64 << 10;

    static Compression of(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 10), StandardCharsets.ISO_8859_1);
        if (start.startsWith("\037\213")) {
            return GZIP;
        }
        if (start.startsWith("BZh") && (start.startsWith("1AY&SY", 4) || start.startsWith("\027rE8P", 4))) {
            return BZIP2;
        }
        if (start.startsWith("(\265/\375") || start.startsWith("*M\030", 1)) {
            return ZSTD;
        }
        return start.startsWith("PK\003\004") || start.startsWith("PK\005\006") ? ZIP : NONE;
    }

    /** The unpacked bytes. Damage is a {@link RefusedFileException}; a failure of the storage stays an IOException. */
    InputStream open(ByteSource source) throws IOException {
        return this == NONE ? source.open(0) : Unpacked.open(source, this);
    }

    InputStream unpack(ByteSource source) throws IOException {
        return switch (this) {
            case NONE -> source.open(0);
            case GZIP -> new GzipCompressorInputStream(buffered(source), true);
            case BZIP2 -> new BZip2CompressorInputStream(buffered(source), true);
            case ZSTD -> new ZstdInputStreamNoFinalizer(buffered(source));
            case ZIP -> ZipArchive.openOnlyFile(source);
        };
    }

    private static InputStream buffered(ByteSource source) throws IOException {
        return new BufferedInputStream(source.open(0), BUFFER_BYTES);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
