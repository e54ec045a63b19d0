package io.lakesmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;

/** A file that is held in memory. The array is not copied. */
public final class Bytes implements ByteSource {
    private final String name;
    private final byte[] content;

    public Bytes(String name, byte[] content) {
        this.name = name;
        this.content = content;
    }

    /** The text in UTF-8. */
    public static Bytes of(String name, String text) {
        return new Bytes(name, text.getBytes(UTF_8));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public long size() {
        return content.length;
    }

    @Override
    public InputStream open(long offset) {
        int from = (int) Math.min(offset, content.length);
        return new ByteArrayInputStream(content, from, content.length - from);
    }
}
