package io.lakesmith.formats.xlsx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.formats.Bytes;
import io.lakesmith.formats.Limits;
import io.lakesmith.formats.ReadBack;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.RefusedFileException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class XlsxLayoutTest {
    private static final ReadBack.Detector DETECT = source -> XlsxLayout.detect(source, ReadOptions.DETECT);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            General                    | 20.990000000000002    | 20.99
            General                    | 1.5E-7                | 0.00000015
            General                    | 1.23456789012E+11     | 123456789012
            General                    | 1234567890123456789   | 1234567890123456789
            0.00" days";[Red]0.00      | 45356                 | 45356
            0.00E+00                   | 45356                 | 45356
            0%                         | 0.125                 | 0.125
            00000                      | 501                   | 00501
            14                         | 45356                 | 2024-03-05
            14                         | 59                    | 1900-02-28
            14                         | 61                    | 1900-03-01
            [$-409]d\\-mmm\\-yy;@      | 45356                 | 2024-03-05
            yyyy-mm-dd hh:mm           | 45356.588298611109    | 2024-03-05T14:07:09
            22                         | 45356.999999999993    | 2024-03-06
            h:mm AM/PM                 | 0.5                   | 12:00:00
            [h]:mm                     | 1.5                   | 36:00:00
            """)
    void readsANumberAsItsFormatMeansIt(String format, String stored, String expected) throws IOException {
        SampleWorkbook workbook =
                sheet("a", "<c s='1'><v>" + stored + "</v></c>").format(format);
        assertThat(read(workbook).column("a")).containsExactly(expected);
    }

    @Test
    void readsDatesOfThe1904System() throws IOException {
        assertThat(read(sheet("a", "<c s='1'><v>43894</v></c>").format("14").from1904())
                        .column("a"))
                .containsExactly("2024-03-05");
    }

    @Test
    void readsEveryKindOfCell() throws IOException {
        ReadBack back = read(sheet(
                "a",
                "<c t='b'><v>1</v></c>",
                "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>",
                "<c><f>1+1</f><v>2</v></c>",
                "<c t='inlineStr'><is><r><t>a_x000D_</t></r><r><t> &amp; b</t></r><rPh><t>guide</t></rPh></is></c>",
                "<c><f>2+2</f><v/></c>"));
        assertThat(back.column("a")).containsExactly("true", "#DIV/0!", "2", "a\r & b");
        assertThat(back.rejects).singleElement().asString().startsWith("6: a formula was saved without its value");
    }

    @Test
    void skipsAndCountsTitlesBlankRowsAndRepeatedHeaders() throws IOException {
        ReadBack back =
                read(sheet("Sales", "Printed|2024", "", "|id|city|city", "|1|Ames|x", "", "|id|city|city", "|2||y"));
        assertThat(back.records)
                .containsExactly(Map.of("id", "1", "city", "Ames", "city_2", "x"), Map.of("id", "2", "city_2", "y"));
        assertThat(back.lines).containsExactly(5L, 8L);
        assertThat(back.skipped).isEqualTo(5);
        assertThat(back.notes).singleElement().asString().contains("above row 4");
    }

    @Test
    void tellsAHeaderFromAFirstRecord() throws IOException {
        assertThat(read(sheet("Ames|1", "Boone|2")).column("column_1")).containsExactly("Ames", "Boone");
        assertThat(read(sheet("Title", "city|2023|2024", "Ames|1|2")).columns).containsExactly("city", "2023", "2024");
        assertThat(read(sheet("|city", "0|Ames", "1|Boone")).columns).containsExactly("column_1", "city");
    }

    @Test
    void settingsOverruleDetection() throws IOException {
        ReadOptions options = new ReadOptions(null, null, null, null, null, null, 1, List.of("x", "y"), null, null);
        assertThat(read(sheet("a|b", "|d", "|f"), options).column("y")).containsExactly("d", "f");
    }

    @Test
    void aCellBeyondTheHeaderGetsAColumn() throws IOException {
        String[] rows = Stream.of(List.of("a"), Collections.nCopies(150, "1"), List.of("2||late"))
                .flatMap(List::stream)
                .toArray(String[]::new);
        assertThat(read(sheet(rows)).records).last().isEqualTo(Map.of("a", "2", "column_2", "late"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Total|3", "Grand total:|3", "|<c><f>SUM(B2:B3)</f><v>3</v></c>"})
    void aTotalsRowIsRejected(String totals) throws IOException {
        ReadBack back = read(sheet("firm|n", "Total|1", "Shell|2", totals));
        assertThat(back.column("firm")).containsExactly("Total", "Shell");
        assertThat(back.rejects).singleElement().asString().startsWith("4: ").contains("totals");
    }

    @Test
    void severalTablesNeedASheet() throws IOException {
        SampleWorkbook workbook = new SampleWorkbook()
                .format("General")
                .sheet("Jan", "a|b", "1|2")
                .sheet("Feb", "a|b", "3|4");
        assertThatThrownBy(() -> read(workbook))
                .isInstanceOf(RefusedFileException.class)
                .hasMessageContainingAll("Jan, Feb", "sheet:");
        assertThat(read(workbook, sheetNamed("feb")).column("a")).containsExactly("3");
        assertThat(read(workbook, sheetNamed("1")).column("a")).containsExactly("1");
        assertThatThrownBy(() -> read(workbook, sheetNamed("Fbe"))).hasMessageContaining("Did you mean Feb?");
    }

    @Test
    void namesTheSheetsThatItPassesOver() throws IOException {
        ReadBack back = read(new SampleWorkbook()
                .format("General")
                .sheet("Empty")
                .sheet("Cover", "Sales")
                .sheet("hidden", "x|y")
                .sheet("Data", "a|b", "1|2"));
        assertThat(back.column("a")).containsExactly("1");
        assertThat(back.notes)
                .singleElement()
                .asString()
                .contains("Cover, hidden")
                .doesNotContain("Empty");
    }

    @Test
    void neverReadsAnExternalEntity(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private");
        SampleWorkbook workbook = sheet().part(
                        "Data",
                        "<!DOCTYPE w [<!ENTITY e SYSTEM '" + other.toUri()
                                + "'>]><w><row><c t='str'><v>&e;</v></c></row></w>");
        assertThatThrownBy(() -> read(workbook))
                .isInstanceOf(RefusedFileException.class)
                .hasMessageContaining("DTD");
    }

    @Test
    void refusesASmallFileThatUnpacksToAHugeCell() {
        SampleWorkbook workbook =
                sheet().part("Data", "<w><row r='" + "1".repeat(Limits.RECORD_BYTES + 100_000) + "'/></w>");
        assertThatThrownBy(() -> read(workbook))
                .isInstanceOf(RefusedFileException.class)
                .hasMessageContaining("limit");
    }

    @Test
    void anyAmountAndMomentReadBack() throws IOException {
        Random random = new Random(8);
        List<String> rows = new ArrayList<>(List.of("amount|at"));
        List<Map<String, String>> expected = new ArrayList<>();
        for (int i = 0; i < 500; i++) {
            BigDecimal amount = BigDecimal.valueOf(random.nextInt(), random.nextInt(12));
            long second = 2L * random.nextInt(Integer.MAX_VALUE) + 1;
            rows.add(Math.nextUp(amount.doubleValue()) + "|<c s='1'><v>" + (25_569 + second / 86_400.0) + "</v></c>");
            expected.add(Map.of(
                    "amount",
                    amount.stripTrailingZeros().toPlainString(),
                    "at",
                    Instant.ofEpochSecond(second).toString().replace("Z", "")));
        }
        assertThat(read(sheet(rows.toArray(String[]::new)).format("22")).records)
                .isEqualTo(expected);
    }

    @Test
    void damagedBytesGiveTheSameRecordsOrARefusal() throws IOException {
        byte[] sound =
                sheet("a|b", "x|1", "y|<c s='1'><v>45356</v></c>").format("14").bytes();
        assertThat(ReadBack.ofDamaged(sound, 600, DETECT))
                .allSatisfy(back -> assertThat(back.records)
                        .containsExactly(Map.of("a", "x", "b", "1"), Map.of("a", "y", "b", "2024-03-05")));
        ReadBack.assertPassesOnStorageFailure(sound, DETECT);
    }

    private static SampleWorkbook sheet(String... rows) {
        return new SampleWorkbook().format("General").sheet("Data", rows);
    }

    private static ReadOptions sheetNamed(String name) {
        return new ReadOptions(null, null, null, null, null, null, null, List.of(), null, name);
    }

    private static ReadBack read(SampleWorkbook workbook) throws IOException {
        return read(workbook, ReadOptions.DETECT);
    }

    private static ReadBack read(SampleWorkbook workbook, ReadOptions options) throws IOException {
        return ReadBack.of(new Bytes("a.xlsx", workbook.bytes()), source -> XlsxLayout.detect(source, options));
    }
}
