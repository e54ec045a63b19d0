package io.lakesmith.formats;

import io.lakesmith.base.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** A zip file, which is either a workbook or the wrapping of one text file. */
final class ZipArchive {
    private ZipArchive() {}

    /** The paths of the files inside. */
    static List<String> names(ByteSource file) throws IOException {
        WatchedSource source = new WatchedSource(file);
        try (source;
                ZipFile zip = open(source)) {
            return files(zip).stream().map(ZipArchiveEntry::getName).toList();
        } catch (IOException | RuntimeException e) {
            throw Unpacked.refusal(source, Compression.ZIP, e);
        }
    }

    static InputStream openOnlyFile(ByteSource source) throws IOException {
        ZipFile zip = open(source);
        try {
            ZipArchiveEntry entry = onlyFile(zip, source.name());
            return new CheckedEntry(zip, entry);
        } catch (IOException | RuntimeException e) {
            zip.close();
            throw e;
        }
    }

    private static ZipFile open(ByteSource source) throws IOException {
        return new ZipFile(new SourceChannel(source), source.name(), "UTF-8", true, true);
    }

    private static ZipArchiveEntry onlyFile(ZipFile zip, String name) {
        List<ZipArchiveEntry> files = files(zip);
        if (files.size() != 1) {
            String names =
                    Words.some(files.stream().map(ZipArchiveEntry::getName).toList());
            throw new RefusedFileException("Cannot read " + name + ": the zip archive holds "
                    + (files.isEmpty() ? "no file" : Words.count(files.size(), "file") + " (" + names + ")")
                    + ". Unpack it, or zip each file by itself.");
        }
        if (!zip.canReadEntryData(files.get(0))) {
            throw new RefusedFileException("Cannot read " + name
                    + ": the zip archive has a password or an unusual compression method. Unpack it first.");
        }
        return files.get(0);
    }

    /** Leaves out folders and the hidden files that macOS adds. */
    private static List<ZipArchiveEntry> files(ZipFile zip) {
        return Collections.list(zip.getEntries()).stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
                .filter(entry ->
                        !entry.getName().startsWith(".", entry.getName().lastIndexOf('/') + 1))
                .toList();
    }

    /** The library does not compare an entry with its checksum. */
    private static final class CheckedEntry extends BulkInputStream {
        private final ZipFile zip;
        private final long expected;
        private final CRC32 checksum = new CRC32();

        CheckedEntry(ZipFile zip, ZipArchiveEntry entry) throws IOException {
            super(zip.getInputStream(entry));
            this.zip = zip;
            this.expected = entry.getCrc();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int read = beneath.read(target, offset, length);
            if (read >= 0) {
                checksum.update(target, offset, read);
            } else if (checksum.getValue() != expected) {
                throw new ZipException("wrong checksum");
            }
            return read;
        }

        @Override
        public void close() throws IOException {
            try (zip) {
                super.close();
            }
        }
    }
}
