package io.lakesmith.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Files of 2 GB that are made as they are read. What the reader allocates in all bounds the heap that it needs. */
class HugeFileTest {
    private static final long SIZE = 2L << 30;
    private static final long MOST_ALLOCATED = 512L << 20;

    private long allocatedBefore;

    private static long allocated() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    @BeforeEach
    void startCounting() {
        allocatedBefore = allocated();
    }

    @AfterEach
    void littleWasAllocated() {
        assertThat(allocated() - allocatedBefore).isLessThan(MOST_ALLOCATED);
    }

    /** The file is ASCII, so a scan of its start tells as much as one of all of it. */
    private static FileLayout detect(ByteSource file) throws IOException {
        return FileReading.detect(file, ReadOptions.DETECT, List.of(FileReading.scan(file, 0, 1 << 20)));
    }

    @Test
    void anUnclosedQuoteCostsOneRecord() throws IOException {
        Repeating file = new Repeating("id,note\n1,\"open\n", "2," + "x".repeat(1021) + "\n");
        Tally tally = new Tally();
        FileReading.readAll(file, detect(file), tally);
        assertThat(tally.rejects).extracting(Reading.Reject::text).containsExactly("1,\"open");
        assertThat(tally.rows).isEqualTo(SIZE / 1024);
        assertThat(tally.lastLine).isEqualTo(SIZE / 1024 + 2);
    }

    @Test
    void aFileWithNoLineBreakIsRefused() {
        assertThatThrownBy(() -> detect(new Repeating("", "a,")))
                .isInstanceOf(RefusedFileException.class)
                .hasMessageContainingAll("line 1", "limit of 32 MiB");
    }

    @Test
    void anEndlessRecordIsRejectedAndTheSplitsInsideItReadOnlyThemselves() throws IOException {
        Repeating file = new Repeating("id,note\n1,a\n", "b,");
        FileLayout layout = detect(file);
        Tally tally = new Tally();
        assertThat(layout.read(file, new Split(0, 1 << 20, 0, 0), tally))
                .isEqualTo(new SplitResult(0, file.size(), 2, 0));
        assertThat(tally.rejects)
                .extracting(Reading.Reject::reason)
                .containsExactly("the record is longer than the limit of 32 MiB");
        assertThat(layout.read(file, new Split(1 << 20, 2 << 20, 2, Split.GUESS), tally)
                        .next())
                .isLessThan(3 << 20);
    }

    /** A start, and then the same text over and over for 2 GB. */
    private static final class Repeating implements ByteSource {
        private final byte[] start;
        private final byte[] block;

        Repeating(String start, String repeated) {
            this.start = start.getBytes(UTF_8);
            this.block = repeated.repeat((64 << 10) / repeated.length()).getBytes(UTF_8);
        }

        @Override
        public String name() {
            return "huge.csv";
        }

        @Override
        public long size() {
            return start.length + SIZE;
        }

        @Override
        public InputStream open(long offset) {
            return new BulkInputStream(InputStream.nullInputStream()) {
                private long position = offset;

                @Override
                public int read(byte[] target, int at, int length) {
                    if (position >= size()) {
                        return -1;
                    }
                    byte[] part = position < start.length ? start : block;
                    int from = (int) (position < start.length ? position : (position - start.length) % block.length);
                    int count = Math.min(length, part.length - from);
                    System.arraycopy(part, from, target, at, count);
                    position += count;
                    return count;
                }
            };
        }
    }
}
