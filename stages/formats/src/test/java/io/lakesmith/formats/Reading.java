package io.lakesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that reading a file gave, in a form that tests can compare. */
public record Reading(List<String> columns, List<Row> rows, List<Reject> rejects, long skippedLines) {
    public record Row(long line, List<String> cells) {}

    public record Reject(long line, String reason, String text) {}

    public static Reading of(String text) {
        return of(Bytes.of("file.csv", text));
    }

    public static Reading of(String text, Settings settings) {
        return of(Bytes.of("file.csv", text), settings.options());
    }

    public static Reading of(ByteSource source) {
        return of(source, ReadOptions.DETECT);
    }

    public static Reading of(ByteSource source, ReadOptions options) {
        return inSplits(source, options, Math.max(1, source.size())).reading();
    }

    /** @param wrongGuesses the splits that had to be read again */
    public record InSplits(Reading reading, int wrongGuesses) {}

    /** Reads as the engine does: every split guesses its start, and is read again if the split before disagrees. */
    public static InSplits inSplits(ByteSource source, ReadOptions options, long splitBytes) {
        try {
            List<BlockScan> blocks = new ArrayList<>();
            for (long offset = 0; offset < source.size(); offset += splitBytes) {
                blocks.add(FileReading.scan(source, offset, Math.min(splitBytes, source.size() - offset)));
            }
            FileLayout layout = FileReading.detect(source, options, blocks);
            return readChain(
                    source,
                    layout,
                    layout.splittable() && !blocks.isEmpty() ? splits(blocks) : List.of(Split.whole(source.size())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Split> splits(List<BlockScan> blocks) {
        List<Split> splits = new ArrayList<>();
        long lineBreaks = 0;
        for (BlockScan block : blocks) {
            splits.add(new Split(block.offset(), block.offset() + block.length(), lineBreaks, Split.GUESS));
            lineBreaks += block.lineBreaks();
        }
        return splits;
    }

    private static InSplits readChain(ByteSource source, FileLayout layout, List<Split> splits) throws IOException {
        Collector all = new Collector();
        long next = 0;
        long skipped = 0;
        int wrongGuesses = 0;
        for (Split split : splits) {
            Collector part = new Collector();
            SplitResult result = layout.read(source, split, part);
            if (result.start() != next) {
                wrongGuesses++;
                part = new Collector();
                result = layout.read(source, split.startingAt(next), part);
            }
            assertThat(result.start()).as("the start of a split").isEqualTo(next);
            assertThat(result.records()).as("the books").isEqualTo(part.rows.size() + part.rejects.size());
            all.columns = part.columns;
            all.rows.addAll(part.rows);
            all.rejects.addAll(part.rejects);
            skipped += result.skippedLines();
            next = result.next();
        }
        assertThat(next).as("the end of the last split").isEqualTo(source.size());
        return new InSplits(new Reading(all.columns, all.rows, all.rejects, skipped), wrongGuesses);
    }

    public List<List<String>> cells() {
        return rows.stream().map(Row::cells).toList();
    }

    /** The column names and then each row, with "|" between cells and " / " between rows. */
    public String table() {
        return Stream.concat(Stream.of(columns), cells().stream())
                .map(cells -> String.join("|", cells))
                .collect(Collectors.joining(" / "));
    }

    public List<Long> rejectedLines() {
        return rejects.stream().map(Reject::line).toList();
    }

    private static final class Collector implements RecordSink {
        private List<String> columns = List.of();
        private final List<Row> rows = new ArrayList<>();
        private final List<Reject> rejects = new ArrayList<>();

        @Override
        public void columns(List<String> names) {
            columns = names;
        }

        @Override
        public void record(long line, Fields fields) {
            assertThat(fields.size()).isLessThanOrEqualTo(columns.size());
            for (int cell = 0; cell < fields.size(); cell++) {
                int start = fields.offset(cell);
                assertThat(fields.isNull(cell) || Utf8.isValid(fields.array(cell), start, start + fields.length(cell)))
                        .isTrue();
            }
            rows.add(new Row(
                    line,
                    IntStream.range(0, columns.size()).mapToObj(fields::text).toList()));
        }

        @Override
        public void reject(long line, String reason, String text) {
            rejects.add(new Reject(line, reason, text));
        }
    }
}
