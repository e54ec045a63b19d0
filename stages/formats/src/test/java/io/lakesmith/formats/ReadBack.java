package io.lakesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;

/** What a layout hands to its sink, for the formats that keep types: records by column name, without their nulls. */
public final class ReadBack implements RecordSink {
    public interface Detector {
        FileLayout detect(ByteSource source) throws IOException;
    }

    public final List<Map<String, String>> records = new ArrayList<>();
    public final List<Long> lines = new ArrayList<>();
    public final List<String> rejects = new ArrayList<>();
    public List<String> columns = List.of();
    public List<String> notes = List.of();
    public long skipped;

    public static ReadBack of(ByteSource source, Detector detector) throws IOException {
        ReadBack back = new ReadBack();
        FileLayout layout = detector.detect(source);
        SplitResult result = layout.read(source, Split.whole(source.size()), back);
        assertThat(result.records()).isEqualTo(back.records.size() + back.rejects.size());
        back.notes = layout.notes();
        back.skipped = result.skippedLines();
        return back;
    }

    /** The readings of damaged copies that were not refused. Any other failure is thrown. */
    public static List<ReadBack> ofDamaged(byte[] sound, int copies, Detector detector) throws IOException {
        Random random = new Random(6);
        List<ReadBack> readings = new ArrayList<>();
        int refusals = 0;
        for (int copy = 0; copy < copies; copy++) {
            byte[] damaged = Arrays.copyOf(sound, copy % 10 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt(copy % 2 == 0 ? 128 : 256);
            }
            try {
                readings.add(of(new Bytes("damaged", damaged), detector));
            } catch (RefusedFileException e) {
                assertThat(e).hasMessageStartingWith("Cannot read damaged");
                refusals++;
            }
        }
        assertThat(refusals).isPositive();
        return readings;
    }

    /** Checks that a failure of the storage comes out as it is, at whichever opening it happens. */
    public static void assertPassesOnStorageFailure(byte[] sound, Detector detector) {
        IOException failure = new IOException("the disk is gone");
        for (int opening = 0; opening < 3; opening++) {
            AtomicInteger soundOpenings = new AtomicInteger(opening);
            ByteSource failing = new ByteSource() {
                @Override
                public String name() {
                    return "failing";
                }

                @Override
                public long size() {
                    return sound.length;
                }

                @Override
                public InputStream open(long offset) throws IOException {
                    if (soundOpenings.getAndDecrement() <= 0) {
                        throw failure;
                    }
                    return new Bytes(name(), sound).open(offset);
                }
            };
            assertThatThrownBy(() -> of(failing, detector)).isSameAs(failure);
        }
    }

    public List<String> column(String name) {
        return records.stream().map(record -> record.get(name)).toList();
    }

    @Override
    public void columns(List<String> names) {
        assertThat(names.subList(0, Math.min(columns.size(), names.size()))).isEqualTo(columns);
        columns = names;
    }

    @Override
    public void record(long line, Fields fields) {
        Map<String, String> record = new HashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            if (!fields.isNull(i)) {
                record.put(columns.get(i), fields.text(i));
            }
        }
        records.add(record);
        lines.add(line);
    }

    @Override
    public void reject(long line, String reason, String text) {
        rejects.add(line + ": " + reason + ": " + text);
    }
}
