package io.lakesmith.tests.pipelines;

import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled pipelines on public data, against answers that were computed without Spark. */
class RealDataTest {
    @TempDir
    Path lake;

    @Test
    void liquorReadsFiveExportShapesTogether() throws IOException {
        assertThat(runAndCompare("liquor").books("silver.sales")).containsExactly(13_117L, 11_199L, 0L, 1_918L);
    }

    @Test
    void superstoreGivesThePublishedResults() throws IOException {
        assertThat(runAndCompare("superstore").books("silver.orders")).containsExactly(600L, 600L, 0L, 0L);
    }

    @Test
    void instacartRejectsOnlyTheRecordThatIsCutOff() throws IOException {
        assertThat(runAndCompare("instacart").books("silver.products")).containsExactly(49_688L, 49_688L, 0L, 0L);
        assertThat(Bundled.pipeline("instacart", lake).rows("SELECT file, line FROM rejects"))
                .containsExactly("order_products_train_107k.csv,107206");
    }

    @Test
    void sailorsReadsJsonLinesAndAFileWithNoHeader() throws IOException {
        assertThat(runAndCompare("sailors").books("silver.boats")).containsExactly(4L, 4L, 0L, 0L);
    }

    @Test
    void songsReadsFilesWithHeadersAndFurtherColumns() throws IOException {
        assertThat(runAndCompare("songs").books("silver.tracks")).containsExactly(10_000L, 10_000L, 0L, 0L);
    }

    private Lakesmith.Result runAndCompare(String name) throws IOException {
        Project project = Bundled.pipeline(name, lake);
        Lakesmith.Result result = project.run("--raw", Lakesmith.shared("real/" + name));
        List<Path> tables;
        try (Stream<Path> files = Files.list(Lakesmith.shared("expected/" + name))) {
            tables = files.sorted().toList();
        }
        assertThat(tables).isNotEmpty();
        for (Path file : tables) {
            String table = "gold." + file.getFileName().toString().replace(".csv", "");
            List<String> expected = records(Files.readString(file));
            List<String> actual = records(project.call("sql", "SELECT * FROM " + table, "--format", "csv")
                    .ok()
                    .out());
            assertThat(actual.get(0)).as("the columns of " + table).isEqualTo(expected.get(0));
            assertThat(actual).as(table).containsExactlyInAnyOrderElementsOf(expected);
        }
        return result;
    }

    /** Each record as one text, whatever its quoting. */
    private static List<String> records(String csv) {
        CsvParserSettings settings = new CsvParserSettings();
        settings.setLineSeparatorDetectionEnabled(true);
        settings.trimValues(false);
        return new CsvParser(settings)
                .parseAll(new StringReader(csv)).stream().map(Arrays::toString).toList();
    }
}
