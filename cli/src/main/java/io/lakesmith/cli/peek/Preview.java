package io.lakesmith.cli.peek;

import io.lakesmith.formats.FileLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What peek shows of a file. The file is read to its end before anything is printed, so that a refusal leaves no half
 * result. Rows beyond the few that are kept come from reading it again, so memory does not grow with the file.
 */
final class Preview {
    private static final int KEPT = 1000;

    private final String file;
    private final FileLayout layout;
    private final Reading reading;
    private final long limit;
    private final List<Row> rows = new ArrayList<>();
    private final List<Reject> rejects = new ArrayList<>();
    private final Reading.Summary summary;

    /** @param limit how many rows, and how many rejects, are shown */
    Preview(String file, FileLayout layout, Reading reading, long limit) throws IOException {
        this.file = file;
        this.layout = layout;
        this.reading = reading;
        this.limit = limit;
        summary = reading.read(() -> {
            rows.clear();
            rejects.clear();
            return new Excerpt(Math.min(limit, KEPT), rows::add, rejects::add);
        });
    }

    String file() {
        return file;
    }

    Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("format", layout.format());
        settings.putAll(layout.settings());
        return settings;
    }

    Reading.Summary summary() {
        return summary;
    }

    long limit() {
        return limit;
    }

    void forEachRow(Consumer<Row> action) throws IOException {
        Consumer<Row> widening =
                row -> action.accept(row.widenedTo(summary.columns().size()));
        if (rows.size() == Math.min(limit, summary.rows())) {
            rows.forEach(widening);
        } else {
            reading.read(() -> new Excerpt(limit, widening, reject -> {}));
        }
    }

    void forEachReject(Consumer<Reject> action) throws IOException {
        if (rejects.size() == Math.min(limit, summary.rejected())) {
            rejects.forEach(action);
        } else {
            reading.read(() -> new Excerpt(limit, row -> {}, action));
        }
    }
}
