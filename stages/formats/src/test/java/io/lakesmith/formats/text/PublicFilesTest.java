package io.lakesmith.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lakesmith.formats.LocalFile;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.Reading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that other people made: csv-spectrum, the Pollock benchmark and published data sets. */
class PublicFilesTest {
    private static Path shared(String path) {
        String root = System.getenv("LAKESMITH_SHARED");
        assumeTrue(root != null, "LAKESMITH_SHARED is not set");
        return Path.of(root, "real", path);
    }

    private static List<Path> filesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(shared(folder))) {
            List<Path> found = files.sorted().toList();
            assertThat(found).isNotEmpty();
            return found;
        }
    }

    @Test
    void csvSpectrumReadsExactly() throws IOException {
        for (Path file : filesIn("formats/csv-spectrum/csvs")) {
            Path json = shared(
                    "formats/csv-spectrum/json/" + file.getFileName().toString().replace(".csv", ".json"));
            List<Map<String, String>> expected = new ObjectMapper().readValue(json.toFile(), new TypeReference<>() {});
            // Git may have turned the line ends of a copy into LF.
            String text = Files.readString(file);
            Reading reading =
                    Reading.of(file.toString().endsWith("_crlf.csv") ? text.replaceAll("\r?\n", "\r\n") : text);
            assertThat(reading.columns())
                    .as(file.toString())
                    .containsExactlyElementsOf(expected.get(0).keySet());
            assertThat(reading.cells())
                    .as(file.toString())
                    .isEqualTo(expected.stream()
                            .map(row -> List.copyOf(row.values()))
                            .toList());
        }
    }

    @Test
    void theHardPollockFilesReachTheirScore() throws IOException {
        List<Double> scores = new ArrayList<>();
        for (Path file : filesIn("formats/pollock/csv")) {
            if (!file.toString().contains("multitable")) {
                Reading clean = Reading.of(new LocalFile(shared("formats/pollock/clean/" + file.getFileName())));
                scores.add(recordF1(Reading.of(new LocalFile(file)), clean));
            }
        }
        assertThat(scores.stream().mapToDouble(Double::doubleValue).average().orElseThrow())
                .isGreaterThan(0.99);
    }

    /** The benchmark's four faults of a row, in every column of the header, the first rows and the last. */
    @Test
    void aFaultInAnyCellOfThePollockTableCostsThatRowAtMost() throws IOException {
        List<String> lines = Files.readAllLines(shared("formats/pollock/csv/source.csv"));
        Reading clean = Reading.of(String.join("\n", lines));
        for (int row : List.of(0, 1, 5, 10, 12, lines.size() - 1)) {
            for (String polluted : pollutions(lines.get(row), row > 0)) {
                List<String> changed = new ArrayList<>(lines);
                changed.set(row, polluted);
                Reading reading = Reading.of(String.join("\n", changed));
                assertThat(recordF1(reading, clean)).as(polluted).isGreaterThan(0.988);
                assertThat(reading.rows().size() + reading.rejects().size())
                        .as(polluted)
                        .isEqualTo(clean.rows().size());
            }
        }
    }

    /** @param mayLoseSeparator false for the header, where that leaves too few names for every row */
    private static List<String> pollutions(String line, boolean mayLoseSeparator) {
        List<String> cells = List.of(line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1));
        List<String> polluted = new ArrayList<>(List.of(String.join(" ", cells)));
        for (int cell = 0; cell < cells.size(); cell++) {
            String before = String.join(",", cells.subList(0, cell));
            String after = String.join(",", cells.subList(cell, cells.size()));
            polluted.add(before + (cell > 0 ? ",\"" : "\"") + after);
            polluted.add(before + (cell > 0 ? ",," : ",") + after);
            if (cell > 0 && mayLoseSeparator) {
                polluted.add(before + after);
            }
        }
        return polluted;
    }

    private static double recordF1(Reading read, Reading clean) {
        List<List<String>> missing = new ArrayList<>(clean.cells());
        missing.add(clean.columns());
        int total = missing.size() + read.rows().size() + 1;
        long found = Stream.concat(Stream.of(read.columns()), read.cells().stream())
                .filter(missing::remove)
                .count();
        return 2.0 * found / total;
    }

    @ParameterizedTest
    @CsvSource({
        "liquor/bigquery_snake_case.csv, 24, 200",
        "liquor/snake_case_point_location.csv, 24, 999",
        "liquor/socrata_multiline_mixed_dates.csv, 24, 919",
        "liquor/socrata_point_location.csv, 24, 999",
        "liquor/socrata_semicolon_dollar_10k.csv, 24, 10000",
        "superstore/store3.csv, 25, 600",
        "instacart/aisles.csv, 2, 134",
        "instacart/orders_head.csv, 7, 4999",
        "instacart/products.csv, 4, 49688",
        "sailors/boats.txt, 3, 4",
        "songs/artist_term.csv, 2, 97493",
        "songs/tracks.csv, 11, 10000"
    })
    void publishedFilesReadWithNoSettingsAndNoWrongGuess(String path, int columns, int rows) throws IOException {
        Reading.InSplits result = Reading.inSplits(new LocalFile(shared(path)), ReadOptions.DETECT, 10_007);
        assertThat(result.reading().columns()).hasSize(columns);
        assertThat(result.reading().rows()).hasSize(rows);
        assertThat(result.reading().rejects()).isEmpty();
        assertThat(result.wrongGuesses()).isZero();
    }
}
