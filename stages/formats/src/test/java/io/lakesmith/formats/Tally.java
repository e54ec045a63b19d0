package io.lakesmith.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Counts the rows of a file that is too large to keep. */
final class Tally implements RecordSink {
    long rows;
    long lastLine;
    final List<Reading.Reject> rejects = new ArrayList<>();

    static Tally of(ByteSource source) throws IOException {
        Tally tally = new Tally();
        FileReading.readAll(source, FileReading.detect(source, ReadOptions.DETECT), tally);
        return tally;
    }

    @Override
    public void columns(List<String> names) {}

    @Override
    public void record(long line, Fields fields) {
        rows++;
        lastLine = line;
    }

    @Override
    public void reject(long line, String reason, String text) {
        rejects.add(new Reading.Reject(line, reason, text));
    }
}
