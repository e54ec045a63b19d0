package io.lakesmith.formats.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.formats.values.ValueRule.DateOrder;
import io.lakesmith.formats.values.ValueRule.TextCase;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellParserTest {
    private static final Column TEXT = Column.of("string");

    @Test
    void trimsEveryKindOfSpace() {
        assertThat(TEXT.read("\ufeff\u00a0 a\u00a0à\u3000\t\u200b")).isEqualTo("a\u00a0à");
        assertThat(TEXT.read(" \u00a0")).isEqualTo("null");
        assertThat(Column.of("int").read("\u00a012 ")).isEqualTo("12");
    }

    @Test
    void aNoBreakSpaceThatTouchesTextIsPartOfIt() {
        assertThat(TEXT.read(" \u00a0Fudge Brownie\u00a0 ")).isEqualTo("\u00a0Fudge Brownie\u00a0");
    }

    @Test
    void unwrapsOnlyAPlainTextFormula() {
        assertThat(TEXT.read("=\"007\"")).isEqualTo("007");
        assertThat(TEXT.read("=\"a\"&\"b\"")).isEqualTo("=\"a\"&\"b\"");
    }

    @Test
    void changesTheCaseOfAnyScript() {
        assertThat(TEXT.cased(TextCase.UPPER).readAll(DecimalMark.POINT, "`az{@AZ[", "straße", "x".repeat(100)))
                .containsExactly("`AZ{@AZ[", "STRASSE", "X".repeat(100));
        assertThat(TEXT.cased(TextCase.LOWER).readAll(DecimalMark.POINT, "`az{@AZ[", "E\u0301IRE"))
                .containsExactly("`az{@az[", "éire");
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA", "n/a", "NULL", "None", "NaN", "#N/A", "\\N", "-"})
    void theUsualNullsStayInText(String cell) {
        assertThat(TEXT.read(cell)).isEqualTo(cell);
        for (String type : List.of("int", "double", "boolean", "date")) {
            assertThat(Column.of(type).read(cell)).isEqualTo("null");
        }
    }

    @Test
    void givenNullsReplaceTheUsualOnes() {
        assertThat(TEXT.nulls("NA").readAll(DecimalMark.POINT, "NA", "Na")).containsExactly("null", "Na");
        assertThat(Column.of("double").nulls("-999").readAll(DecimalMark.POINT, "-999", "", "NaN"))
                .containsExactly("null", "null", "NaN");
        assertThat(Column.of("int").nulls().read("NA")).startsWith("c: not a valid int");
    }

    @Test
    void readsBooleans() {
        Column column = Column.of("boolean");
        assertThat(column.readAll(DecimalMark.POINT, "TRUE", "t", "Yes", "1", "WAHR"))
                .containsOnly("true");
        assertThat(column.readAll(DecimalMark.POINT, "False", "N", "off", "0.0", "FAUX"))
                .containsOnly("false");
        assertThat(column.read("2")).startsWith("c: not a boolean");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "YYYY-MM-dd",
                "yyyy-MM-DD",
                "yyyy-mm-dd",
                "yyyy-MM-dd hh:mm",
                "HH:mm",
                "%Y-%m-%d",
                "yyyy-MM-ddTHH",
                "yyyy 'MM"
            })
    void findsPatternsThatCannotGiveTheRightDate(String format) {
        assertThat(CellParser.problem(Column.of("date").formats(format).rule()).orElseThrow())
                .contains(format);
    }

    @Test
    void findsOptionsThatDoNotFitTheType() {
        List<Column> misfits = List.of(
                TEXT.order(DateOrder.MDY),
                TEXT.formats("yyyy"),
                TEXT.decimal(","),
                TEXT.rounded(),
                Column.of("int").cased(TextCase.UPPER),
                Column.of("int").decimal(";"));
        assertThat(misfits).allMatch(column -> CellParser.problem(column.rule()).isPresent());
        assertThat(CellParser.problem(
                        Column.of("date").formats("d MMM yy", "epoch_seconds").rule()))
                .isEmpty();
    }

    @Test
    void aDamagedCellIsAValueOrARejectInEveryType() {
        Random random = new Random(5);
        List<String> seeds = List.of(
                "($1,234.50)",
                "1.5e10",
                "2024-03-05T14:07:09.5+01:00",
                "3/5/24 2:07 PM",
                "Mar 5 14:07:09 PST 2024",
                "=\"1\"",
                "1709647629");
        String alphabet = "0123456789 .,:-+/()$€eTZ'\"\u00a0\n٣";
        List<String> cells = new ArrayList<>(
                List.of("1,234".repeat(5000), "1" + ",234".repeat(270), "1" + ",23".repeat(360), "-".repeat(1000)));
        for (int i = 0; i < 4000; i++) {
            StringBuilder cell = new StringBuilder(seeds.get(i % seeds.size()));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(cell.length());
                cell.replace(
                        at, at + random.nextInt(3), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            }
            cells.add(cell.toString());
        }
        for (Column column : List.of(
                TEXT,
                Column.of("long"),
                Column.of("double"),
                Column.of("decimal(38,18)"),
                Column.of("timestamp").order(DateOrder.DMY),
                Column.of("date").formats("epoch_seconds", "d/M/yy h:mm a"))) {
            assertThat(column.readUnder(DecimalMark.UNKNOWN, new Evidence(), cells))
                    .hasSameSizeAs(cells)
                    .doesNotContain("c: ", "");
        }
    }
}
