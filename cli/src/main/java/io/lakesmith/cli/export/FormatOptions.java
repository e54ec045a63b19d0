package io.lakesmith.cli.export;

import io.lakesmith.engine.export.ExportRequest;
import io.lakesmith.engine.export.FileFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose an export's format and shape it. */
final class FormatOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv, tsv, jsonl, xlsx or parquet. Default: by the file's ending.")
    @Nullable
    FileFormat format;

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "For CSV: the character between fields, or tab. Default: a comma.")
    @Nullable
    String delimiter;

    @Option(
            names = "--verbatim",
            description = "For CSV: puts no apostrophe before text that a spreadsheet would run as a formula.")
    boolean verbatim;

    @Option(names = "--bom", description = "For CSV: starts with a byte order mark, by which Excel knows UTF-8.")
    boolean byteOrderMark;

    boolean anyGiven() {
        return format != null || delimiter != null || verbatim || byteOrderMark;
    }

    ExportRequest appliedTo(ExportRequest request) {
        return request.format(format).delimiter(delimiter).verbatim(verbatim).byteOrderMark(byteOrderMark);
    }
}
