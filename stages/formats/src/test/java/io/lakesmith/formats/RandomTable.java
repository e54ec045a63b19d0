package io.lakesmith.formats;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A random table, saved in a random dialect and encoding. */
final class RandomTable {
    private static final List<String> WORDS = List.of("red", "Main St", "O'Neil", "it", "café", "Müller", "x");
    private static final List<String> AWKWARD =
            List.of(",", ";", "\t", "|", "\"", "\"\"", "\n", "\r\n", "\r", "\\", " ", "\",\"", "'", "\n\n");
    private static final List<String> ENCODINGS = List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");

    final List<String> columns;
    final List<Reading.Row> rows = new ArrayList<>();
    final byte[] bytes;
    final Settings settings;

    private final Random random;
    private final String delimiter;
    private final String quote;
    private final boolean backslash;
    private final boolean quoteAll;
    private final String padding;
    private final String encoding;

    RandomTable(Random random) {
        this.random = random;
        delimiter = pick(List.of(",", ";", "\t", "|"));
        quote = random.nextInt(6) == 0 ? "'" : "\"";
        backslash = random.nextInt(5) == 0;
        quoteAll = quote.equals("'") || random.nextInt(4) == 0;
        padding = random.nextInt(8) == 0 ? " " : "";
        encoding = pick(ENCODINGS);
        columns = IntStream.range(0, 2 + random.nextInt(5))
                .mapToObj(column -> "name " + (char) ('a' + column))
                .toList();
        int titles = random.nextInt(4) == 0 ? 2 : 0;
        boolean marked = encoding.startsWith("UTF") && random.nextBoolean();
        bytes = ((marked ? "\uFEFF" : "") + text(titles)).getBytes(Charset.forName(encoding));
        settings = Settings.of(
                "encoding",
                encoding,
                "delimiter",
                delimiter,
                "quote",
                quote,
                "escape",
                backslash ? "\\" : quote,
                "header",
                "true",
                "skip_lines",
                Integer.toString(titles));
    }

    /** Without a setting, a doubled backslash may be one backslash or two. */
    boolean isAmbiguous() {
        return backslash && rows.stream().flatMap(row -> row.cells().stream()).anyMatch(cell -> cell.contains("\\"));
    }

    private String text(int titles) {
        String lineEnd = pick(List.of("\n", "\r\n", "\r"));
        String trailing = random.nextInt(8) == 0 ? delimiter : "";
        StringBuilder text = new StringBuilder(titles > 0 ? "Monthly report" + lineEnd + lineEnd : "");
        text.append(line(columns)).append(trailing);
        List<Boolean> numeric =
                columns.stream().map(column -> random.nextBoolean()).toList();
        for (int count = 3 + random.nextInt(20); count > 0; count--) {
            List<String> cells = IntStream.range(0, columns.size())
                    .mapToObj(column ->
                            column == 0 || numeric.get(column) ? Integer.toString(random.nextInt(1000)) : cell())
                    .toList();
            text.append(lineEnd.repeat(random.nextInt(15) == 0 ? 2 : 1));
            rows.add(new Reading.Row(text.toString().lines().count() + 1, cells));
            text.append(line(cells)).append(trailing);
        }
        return text.append(random.nextBoolean() ? lineEnd : "").toString();
    }

    private String cell() {
        StringBuilder cell = new StringBuilder();
        for (int parts = random.nextInt(4); parts > 0; parts--) {
            cell.append(random.nextInt(3) == 0 ? pick(AWKWARD) : pick(WORDS) + " ");
        }
        return encoding.startsWith("UTF") && random.nextInt(10) == 0 ? cell + "東京😀" : cell.toString();
    }

    private String line(List<String> cells) {
        return cells.stream().map(this::written).collect(Collectors.joining(delimiter + padding));
    }

    private String written(String cell) {
        boolean plain =
                !cell.startsWith(" ") && Stream.of(delimiter, quote, "\n", "\r").noneMatch(cell::contains);
        if (plain && !quoteAll) {
            return cell;
        }
        String escaped = backslash
                ? cell.replace("\\", "\\\\").replace(quote, "\\" + quote)
                : cell.replace(quote, quote + quote);
        return quote + escaped + quote;
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
