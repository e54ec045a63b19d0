package io.lakesmith.formats;

import java.io.IOException;
import java.io.InputStream;

/** The bytes of one raw file, wherever it is stored. */
public interface ByteSource {
    /** The name that messages show. Its ending is a hint at the format, never proof. */
    String name();

    long size();

    /** An unbuffered stream from {@code offset} to the end of the file. */
    InputStream open(long offset) throws IOException;
}
