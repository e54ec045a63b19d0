package io.lakesmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;

/** How the bytes of a file become text: its compression, its encoding and its byte-order mark. */
public final class TextInput implements Serializable {
    /** An uncompressed file in UTF-8 with no byte-order mark. */
    public static final TextInput PLAIN = new TextInput(Compression.NONE, UTF_8, 0);

    private static final long serialVersionUID = 1L;

    private final Compression compression;
    private final String encoding;
    private final int bomLength;

    TextInput(Compression compression, Charset charset, int bomLength) {
        this.compression = compression;
        this.encoding = charset.name();
        this.bomLength = bomLength;
    }

    /**
     * The whole text as valid UTF-8 with no byte-order mark. The stream throws {@link RefusedFileException} at bytes
     * that are damaged or not in the encoding.
     */
    public InputStream openUtf8(ByteSource source) throws IOException {
        InputStream bytes = compression.open(source);
        bytes.readNBytes(bomLength);
        return new Transcoded(bytes, Charset.forName(encoding), source.name());
    }

    /** Whether the file's own bytes, after the byte-order mark, are the text. */
    public boolean isPlainUtf8() {
        return compression == Compression.NONE && encoding.equals(UTF_8.name());
    }

    public int bomLength() {
        return bomLength;
    }

    /** The encoding, and the compression if there is one. The map is new, for the caller to add to. */
    public Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        if (compression != Compression.NONE) {
            settings.put("compression", compression.toString());
        }
        settings.put("encoding", encoding);
        return settings;
    }
}
