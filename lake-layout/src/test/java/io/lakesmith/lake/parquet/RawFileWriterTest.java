package io.lakesmith.lake.parquet;

import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RawFileWriterTest {
    @Test
    void aDiskThatFillsUpUnderTheSecondThreadFailsTheCaller() throws IOException {
        OutputStream small = new OutputStream() {
            private int room = 1000;

            @Override
            public void write(int ignored) throws IOException {
                if (--room == 0) {
                    throw new IOException("No space left on device");
                }
            }
        };
        try (RawFileWriter file = new RawFileWriter(small, List.of("n"), List.of(RawFileWriter.Kind.LONG))) {
            for (long row = 0; row <= ColumnarWriter.GROUP_ROWS; row++) {
                file.addNumber(0, row);
                file.endRow();
            }

            assertThatIOException().isThrownBy(() -> file.finish(Map.of())).withMessageContaining("No space left");
        }
    }
}
