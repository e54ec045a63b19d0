package io.lakesmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressionTest {
    private static final String TABLE = IntStream.range(0, 500)
            .mapToObj(i -> i + ",Café " + i * i + "\n")
            .collect(Collectors.joining("", "id,name\n", ""));

    @ParameterizedTest
    @EnumSource(Compression.class)
    void aFileIsUnpackedWhateverItsName(Compression compression) throws IOException {
        byte[] packed = Packing.pack(compression, TABLE.getBytes(StandardCharsets.ISO_8859_1));
        assertThat(Reading.of(new Bytes("file.csv", packed))).isEqualTo(Reading.of(TABLE));
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "BZIP2", "ZSTD"})
    void streamsThatWereJoinedAreAllRead(Compression compression) throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.writeBytes(Packing.pack(compression, "id,name\n1,a\n".getBytes(UTF_8)));
        joined.writeBytes(Packing.pack(compression, "2,b\n".getBytes(UTF_8)));
        assertThat(Reading.of(new Bytes("file", joined.toByteArray())).table()).isEqualTo("id|name / 1|a / 2|b");
    }

    @ParameterizedTest
    @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
    void aFileThatIsCutShortIsRefused(Compression compression) throws IOException {
        byte[] packed = Packing.pack(compression, TABLE.getBytes(UTF_8));
        for (int length : List.of(12, packed.length / 2, packed.length - 3)) {
            assertThatThrownBy(() -> Reading.of(new Bytes("file", Arrays.copyOf(packed, length))))
                    .isInstanceOf(RefusedFileException.class)
                    .hasMessageContaining(compression + " data is damaged or cut short");
        }
    }

    @ParameterizedTest
    @EnumSource(Compression.class)
    void aFailureOfTheStorageIsNotBlamedOnTheFile(Compression compression) throws IOException {
        byte[] packed = Packing.pack(compression, TABLE.getBytes(UTF_8));
        FileLayout layout = FileReading.detect(new Bytes("file", packed), ReadOptions.DETECT);
        assertThatThrownBy(() -> FileReading.readAll(new FailingHalfway(packed), layout, new Tally()))
                .isInstanceOf(IOException.class)
                .hasMessage("connection reset");
    }

    @Test
    void aZipArchiveMustHoldOneFileBesideWhatMacOsAdds() throws IOException {
        byte[] content = "id\n1\n".getBytes(UTF_8);
        byte[] fromMac = Packing.zip(content, "data/a.csv", "data/.DS_Store", "__MACOSX/data/._a.csv");
        assertThat(Reading.of(new Bytes("file.zip", fromMac)).table()).isEqualTo("id / 1");
        byte[] two = Packing.zip(content, "a.csv", "b.csv");
        assertThatThrownBy(() -> Reading.of(new Bytes("file.zip", two))).hasMessageContaining("2 files (a.csv, b.csv)");
    }

    @Test
    void aFileThatUnpacksBeyondTheLimitIsRefused() throws IOException {
        byte[] frame = Packing.pack(
                Compression.ZSTD, ("1," + "x".repeat(1021) + "\n").repeat(1024).getBytes(UTF_8));
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        for (long size = 0; size <= Limits.FREELY_UNPACKED_BYTES; size += 1 << 20) {
            frames.writeBytes(frame);
        }
        Bytes file = new Bytes("file.zst", frames.toByteArray());
        assertThatThrownBy(() -> Tally.of(file)).hasMessageContaining("more than 1,000 times its size");
    }

    private static final class FailingHalfway implements ByteSource {
        private final byte[] content;

        FailingHalfway(byte[] content) {
            this.content = content;
        }

        @Override
        public String name() {
            return "file";
        }

        @Override
        public long size() {
            return content.length;
        }

        @Override
        public InputStream open(long offset) {
            InputStream failing = new BulkInputStream(InputStream.nullInputStream()) {
                @Override
                public int read(byte[] target, int start, int length) throws IOException {
                    throw new IOException("connection reset");
                }
            };
            int readable = (int) Math.max(0, content.length / 2 - offset);
            return new SequenceInputStream(new ByteArrayInputStream(content, (int) offset, readable), failing);
        }
    }
}
