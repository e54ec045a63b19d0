package io.lakesmith.formats.text;

import io.lakesmith.formats.ReadOptions;
import java.util.Optional;

/** A file in which no delimiter was found reads as one column. These are the signs that it was meant otherwise. */
record OneColumnDoubts(Sample sample, Grid grid, ReadOptions options) {
    Optional<String> note(SampleRow header) {
        if (!grid.dialect.delimiter().isEmpty() || !options.columns().isEmpty() || options.header() != null) {
            return Optional.empty();
        }
        return titleAboveFields(header).or(() -> recordAsHeader(header));
    }

    private Optional<String> titleAboveFields(SampleRow header) {
        return DialectDetector.COMMON_DELIMITERS.stream()
                .filter(sample::contains)
                .map(delimiter -> sample.cut(new Dialect(delimiter, '"', Dialect.NONE, false, false), grid.rows.size()))
                .filter(cut -> cut.width > 2
                        && cut.regularity() >= DialectDetector.NEARLY_ALL
                        && cut.rows.stream().filter(cut::fits).count() > Math.max(1, cut.rows.size() / 2))
                .findFirst()
                .map(cut -> "The file reads as one column, though its rows have " + cut.width + " fields between \""
                        + cut.dialect.delimiter().replace("\t", "\\t") + "\". If line " + header.line()
                        + " is a title, set skip_lines: " + header.line() + ".");
    }

    private static Optional<String> recordAsHeader(SampleRow header) {
        String name = header.firstFilled().strip();
        return name.contains(" ") && name.chars().anyMatch(Character::isDigit)
                ? Optional.of("Line " + header.line() + " is taken as the header of the file's one column. If it is a"
                        + " record, set header: false, or pattern: for a log.")
                : Optional.empty();
    }
}
