package io.lakesmith.cli.export;

import io.lakesmith.base.Json;
import io.lakesmith.base.Words;
import io.lakesmith.engine.export.Exports;
import io.lakesmith.runtime.Failures;
import java.io.PrintWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What became of each entry of {@code exports}, as text or JSON. */
record ExportsSummary(Exports exports) {
    private record Result(
            String status, int exitCode, @Nullable String error, List<Entry> exports, List<String> notes) {}

    private record Entry(
            String table,
            String to,
            @Nullable String as,
            String action,
            long rows,
            List<String> notes,
            @Nullable String error) {}

    String json() {
        return Json.text(new Result(
                exports.error() == null ? "ok" : "failed",
                exports.exitCode().number(),
                exports.error(),
                exports.entries().stream()
                        .map(entry -> new Entry(
                                entry.table(),
                                entry.to(),
                                entry.as(),
                                entry.action().toString(),
                                entry.rows(),
                                entry.notes(),
                                entry.error()))
                        .toList(),
                exports.notes()));
    }

    void print(PrintWriter out) {
        for (Exports.Entry entry : exports.entries()) {
            out.println(Failures.printable(line(entry)));
            entry.notes().forEach(note -> out.println("  " + Failures.printable(note)));
        }
    }

    private static String line(Exports.Entry entry) {
        String route = entry.table() + " to " + entry.target();
        return switch (entry.action()) {
            case EXPORTED -> "Wrote " + Words.count(entry.rows(), "row") + " of " + route;
            case SKIPPED -> "Skipped " + route + ": unchanged since the last export";
            case FAILED -> "Failed: " + route;
            case WITHHELD -> "Withheld " + route + ": it changes only together with a table that failed";
        };
    }
}
