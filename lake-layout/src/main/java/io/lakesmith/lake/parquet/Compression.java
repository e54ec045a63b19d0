package io.lakesmith.lake.parquet;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** The codecs of data files. */
public enum Compression {
    SNAPPY(CompressionCodecName.SNAPPY),
    ZSTD(CompressionCodecName.ZSTD),
    GZIP(CompressionCodecName.GZIP),
    NONE(CompressionCodecName.UNCOMPRESSED);

    private final CompressionCodecName codec;

    Compression(CompressionCodecName codec) {
        this.codec = codec;
    }

    public static Compression named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    CompressionCodecName codec() {
        return codec;
    }

    /** The result may point into either buffer. */
    BytesInput compress(PageBytes page, PageBytes scratch) throws IOException {
        scratch.clear();
        return switch (this) {
            case NONE -> BytesInput.from(page.array(), 0, page.size());
            case SNAPPY -> {
                scratch.extend(Snappy.maxCompressedLength(page.size()));
                yield BytesInput.from(
                        scratch.array(), 0, Snappy.compress(page.array(), 0, page.size(), scratch.array(), 0));
            }
            case ZSTD -> BytesInput.from(Zstd.compress(Arrays.copyOf(page.array(), page.size())));
            case GZIP -> {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                try (OutputStream gzip = new GZIPOutputStream(bytes)) {
                    gzip.write(page.array(), 0, page.size());
                }
                yield BytesInput.from(bytes.toByteArray());
            }
        };
    }
}
