package io.lakesmith.cli.export;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.spec.ReadSettings;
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

    FileFormat formatOf(String file) {
        return format != null ? format : FileFormat.byEnding(file);
    }

    /** @param title the name of a workbook's sheet */
    Export export(FileFormat chosen, String title) {
        Export export =
                switch (chosen) {
                    case CSV -> new CsvExport(delimiterOr(','), verbatim, byteOrderMark);
                    case TSV -> new CsvExport(delimiterOr('\t'), verbatim, byteOrderMark);
                    case JSONL -> new JsonLinesExport();
                    case XLSX -> new XlsxExport(title);
                    case PARQUET -> new ParquetExport();
                };
        if ((delimiter != null || byteOrderMark) && !(export instanceof CsvExport)) {
            throw LakesmithException.usage(
                    "--delimiter and --bom are for CSV, and this export is " + chosen + ". Leave them out.");
        }
        return export;
    }

    private char delimiterOr(char usual) {
        if (delimiter == null) {
            return usual;
        }
        try {
            String mark = ReadSettings.delimiter(delimiter);
            if (mark.length() > 1 || mark.equals("\"")) {
                throw new IllegalArgumentException("it takes one character other than a quote, such as \";\" or tab.");
            }
            return mark.charAt(0);
        } catch (IllegalArgumentException e) {
            throw new LakesmithException(ExitCode.USAGE, "Cannot use this --delimiter: " + e.getMessage(), e);
        }
    }
}
