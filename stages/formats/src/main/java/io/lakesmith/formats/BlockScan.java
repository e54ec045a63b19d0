package io.lakesmith.formats;

import java.io.Serializable;

/**
 * What one pass over a block of a file found. The counts add up to the same totals however the file is cut.
 *
 * @param digest {@link Digest#hex} of the SHA-256 of the block's bytes
 * @param lineBreaks LF, CR and CRLF; a CRLF counts once, in the block that holds its CR
 * @param wideCharacters well-formed UTF-8 characters of more than one byte
 * @param badBytes bytes that are no part of a UTF-8 character
 * @param firstBadByte the offset in the file of the first of those, or -1
 * @param lineBreaksBeforeBadByte the line breaks in this block before that byte
 */
public record BlockScan(
        long offset,
        long length,
        String digest,
        long lineBreaks,
        long wideCharacters,
        long badBytes,
        long firstBadByte,
        long lineBreaksBeforeBadByte)
        implements Serializable {}
