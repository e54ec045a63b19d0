package io.lakesmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.base.Digest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class BlockScanTest {
    @Test
    void countsAreTheSameHoweverTheFileIsCut() throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        content.writeBytes("a\r\né€\r\r\n\n😀 and plain text\n".getBytes(UTF_8));
        // A lone Latin-1 letter, an overlong slash and a surrogate.
        content.writeBytes(HexFormat.of().parseHex("e90ac0afeda080"));
        Bytes file = new Bytes("file", content.toByteArray());
        for (int size = 1; size <= file.size(); size++) {
            List<BlockScan> blocks = new ArrayList<>();
            for (int offset = 0; offset < file.size(); offset += size) {
                blocks.add(FileReading.scan(file, offset, Math.min(size, file.size() - offset)));
            }
            assertThat(blocks.stream().mapToLong(BlockScan::lineBreaks).sum()).isEqualTo(6);
            assertThat(blocks.stream().mapToLong(BlockScan::wideCharacters).sum())
                    .isEqualTo(3);
            assertThat(blocks.stream().mapToLong(BlockScan::badBytes).sum()).isEqualTo(6);
        }
    }

    @Test
    void theDigestCoversExactlyTheBlock() throws IOException {
        byte[] content = "€\r\n".repeat(60_000).getBytes(UTF_8);
        MessageDigest sha = Digest.sha256();
        sha.update(content, 5, 200_000);
        assertThat(FileReading.scan(new Bytes("file", content), 5, 200_000))
                .isEqualTo(new BlockScan(5, 200_000, Digest.hex(sha), 40_000, 40_000, 0, -1, 0));
    }
}
