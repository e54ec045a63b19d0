package io.lakesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadingPropertiesTest {
    private static final int SEEDS = 400;
    private static final Pattern QUOTED_BLANK_LINES = Pattern.compile("\" *\\R\\s*\"");

    /** Most files stay plain, since only those are split. */
    private static Compression compression(int seed) {
        List<Compression> all = List.of(Compression.values());
        return seed % 10 == 0 ? all.get(seed / 10 % all.size()) : Compression.NONE;
    }

    private static String described(int seed, byte[] bytes) {
        return "seed " + seed + ": " + Utf8.show(bytes, 0, bytes.length);
    }

    @Test
    void anyTableReadsBackTheSameInAnyDialectEncodingAndSplitSize() throws IOException {
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = new Random(seed);
            RandomTable table = new RandomTable(random);
            Compression compression = compression(seed);
            Bytes file = new Bytes("file", Packing.pack(compression, table.bytes));
            ReadOptions given = table.settings.options();
            for (ReadOptions options : List.of(given, table.isAmbiguous() ? given : ReadOptions.DETECT)) {
                Reading reading =
                        Reading.inSplits(file, options, 1 + random.nextInt(200)).reading();
                assertThat(reading)
                        .as(described(seed, table.bytes) + options)
                        .isEqualTo(new Reading(table.columns, table.rows, List.of(), reading.skippedLines()));
            }
        }
    }

    @Test
    void damagedBytesGiveARefusalOrTheSameBalancedBooksAtAnySplitSize() throws IOException {
        int read = 0;
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Random random = new Random(seed);
            Compression compression = compression(seed);
            byte[] bytes = damaged(Packing.pack(compression, new RandomTable(random).bytes), random);
            Bytes file = new Bytes("file", bytes);
            try {
                Reading whole = Reading.of(file);
                assertThat(Reading.inSplits(file, ReadOptions.DETECT, 1 + random.nextInt(60))
                                .reading())
                        .as(described(seed, bytes))
                        .isEqualTo(whole);
                read++;
            } catch (RefusedFileException e) {
                assertThat(e).hasMessageStartingWith("Cannot read file");
            }
        }
        assertThat(read).isGreaterThan(SEEDS);
    }

    @Test
    void noLineOfRandomPunctuationIsLost() {
        for (int seed = 0; seed < 2 * SEEDS; seed++) {
            Random random = new Random(seed);
            String text = "id,name,size\n"
                    + random.ints(random.nextInt(80), 0, 14)
                            .mapToObj(i -> "\"\",,,\n\n\r1a \\;'".substring(i, i + 1))
                            .collect(Collectors.joining());
            Bytes file = Bytes.of("file", text);
            ReadOptions options = Settings.of("delimiter", ",", "header", "true", "skip_lines", "0")
                    .options();
            Reading reading =
                    Reading.inSplits(file, options, 1 + random.nextInt(9)).reading();
            assertThat(reading).as(text).isEqualTo(Reading.of(file, options));
            if (QUOTED_BLANK_LINES.matcher(text).find()) {
                continue; // As padding after the last column, such a cell is dropped with its line breaks.
            }
            long linesRead = Stream.concat(
                            reading.cells().stream().map(cells -> String.join(",", cells)),
                            reading.rejects().stream().map(Reading.Reject::text))
                    .mapToLong(record -> (record + ".").lines().count())
                    .sum();
            assertThat(1 + linesRead + reading.skippedLines())
                    .as(text)
                    .isEqualTo(text.lines().count());
        }
    }

    private static byte[] damaged(byte[] sound, Random random) {
        byte[] bytes = random.nextInt(5) == 0 ? Arrays.copyOf(sound, 1 + random.nextInt(sound.length)) : sound;
        for (int count = 1 + random.nextInt(4); count > 0; count--) {
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextInt(4) == 0 ? random.nextInt(256) : "\"\n\r,;\\ ".charAt(random.nextInt(7)));
        }
        return bytes;
    }
}
