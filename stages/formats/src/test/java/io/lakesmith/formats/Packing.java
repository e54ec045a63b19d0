package io.lakesmith.formats;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/** Compresses test files. */
final class Packing {
    private Packing() {}

    static byte[] pack(Compression compression, byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        return switch (compression) {
            case NONE -> content;
            case GZIP -> written(new GZIPOutputStream(packed), content, packed);
            case BZIP2 -> written(new BZip2CompressorOutputStream(packed, 1), content, packed);
            case ZSTD -> Zstd.compress(content);
            case ZIP -> zip(content, "table.csv");
        };
    }

    /** An archive with the same content under each name. */
    static byte[] zip(byte[] content, String... names) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(content);
            }
        }
        return packed.toByteArray();
    }

    private static byte[] written(OutputStream packer, byte[] content, ByteArrayOutputStream packed)
            throws IOException {
        try (packer) {
            packer.write(content);
        }
        return packed.toByteArray();
    }
}
