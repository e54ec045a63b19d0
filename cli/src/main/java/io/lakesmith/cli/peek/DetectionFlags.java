package io.lakesmith.cli.peek;

import io.lakesmith.base.ExitCode;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.spec.ReadSettings;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that override detection. Each means what the source key of its name means. */
final class DetectionFlags {
    @Option(
            names = "--input-format",
            paramLabel = "NAME",
            completionCandidates = Formats.class,
            description = "delimited, jsonl, json, xml, xlsx, xls, parquet, avro, orc, fixed or text.")
    private @Nullable String format;

    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as utf-8 or windows-1252.")
    private @Nullable String encoding;

    @Option(names = "--delimiter", paramLabel = "TEXT", description = "The text between fields, or tab.")
    private @Nullable String delimiter;

    @Option(names = "--quote", paramLabel = "CHAR", description = "The quote character, or none.")
    private @Nullable String quote;

    @Option(
            names = "--escape",
            paramLabel = "CHAR",
            description = "The character before a quote in a quoted field, or none.")
    private @Nullable String escape;

    @Option(names = "--header", negatable = true, description = "Whether the first record names the columns.")
    private @Nullable Boolean header;

    @Option(names = "--skip-lines", paramLabel = "N", description = "Lines to pass over at the top.")
    private @Nullable Integer skipLines;

    @Option(names = "--columns", split = ",", paramLabel = "NAME", description = "Names for a file with no header.")
    private @Nullable List<String> columns;

    @Option(
            names = "--pattern",
            paramLabel = "REGEX",
            description = "For text lines; its named groups are the columns.")
    private @Nullable String pattern;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    private @Nullable String sheet;

    @Option(
            names = "--widths",
            split = ",",
            paramLabel = "NAME:N",
            description = "The columns of fixed-width text, each with its number of characters.")
    private @Nullable List<String> widths;

    @Option(names = "--record", paramLabel = "NAME", description = "The XML element that is a record.")
    private @Nullable String record;

    @Option(
            names = "--non-records",
            paramLabel = "reject|keep",
            description = "What becomes of totals, footnotes and other rows that are no records.")
    private @Nullable String nonRecords;

    static final class Formats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return ReadSettings.FORMATS.iterator();
        }
    }

    /** The given options, with each flag that is set in place of its setting. */
    ReadOptions over(ReadOptions given) {
        if (skipLines != null && skipLines < 0) {
            throw LakesmithException.usage("--skip-lines must be 0 or more.");
        }
        try {
            return ReadSettings.resolve(new ReadOptions(
                    either(format, UnaryOperator.identity(), given.format()),
                    either(encoding, ReadSettings::encoding, given.encoding()),
                    either(delimiter, ReadSettings::delimiter, given.delimiter()),
                    either(quote, ReadSettings::quoteOrEscape, given.quote()),
                    either(escape, ReadSettings::quoteOrEscape, given.escape()),
                    header != null ? header : given.header(),
                    skipLines != null ? skipLines : given.skipLines(),
                    columns != null ? columns : given.columns(),
                    either(pattern, ReadSettings::pattern, given.pattern()),
                    either(sheet, UnaryOperator.identity(), given.sheet()),
                    nonRecords != null ? ReadSettings.keepsNonRecords(nonRecords) : given.keepNonRecords(),
                    widths != null ? ReadSettings.widths(widths) : given.widths(),
                    either(record, UnaryOperator.identity(), given.record()),
                    given.omit(),
                    given.feed()));
        } catch (IllegalArgumentException e) {
            throw new LakesmithException(ExitCode.USAGE, "Cannot use these flags: " + e.getMessage(), e);
        }
    }

    private static @Nullable String either(@Nullable String flag, UnaryOperator<String> check, @Nullable String given) {
        return flag != null ? check.apply(flag) : given;
    }
}
