package io.lakesmith.formats.values;

import static io.lakesmith.formats.values.DecimalMark.LIKELY_POINT;
import static io.lakesmith.formats.values.DecimalMark.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    private static final Column MONEY = Column.of("decimal(12,2)");
    private static final Column DOUBLE = Column.of("double");
    private static final DecimalMark TYPED = DecimalMark.presumed("xlsx", null);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            $1,234.50       | 1234.50
            (12.00)         | -12.00
            ($1,200.10)     | -1200.10
            $ (12.00)       | -12.00
            -$12.34         | -12.34
            $-12.34         | -12.34
            −12.5           | -12.50
            12.50-          | -12.50
            +7              | 7.00
            －１２３４．５  | -1234.50
            1 234,5         | 1234.50
            1\u00a0234\u202f€ | 1234.00
            1.234,56 €      | 1234.56
            1'234'567.80    | 1234567.80
            ₹12,34,567.5    | 1234567.50
            R$ 1.234,00     | 1234.00
            12 EUR          | 12.00
            Rs.50           | 50.00
            .5              | 0.50
            $.50            | 0.50
            5.              | 5.00
            12,-            | 12.00
            $ -             | 0.00
            1e3             | 1000.00
            1,5E+02         | 150.00
            12.3400         | 12.34
            ="007"          | 7.00
            1,234           | 1234.00
            9999999999.99   | 9999999999.99
            """)
    void readsNumbersAsPeopleWriteThem(String cell, String expected) {
        assertThat(MONEY.read(cell)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "12,34,56",
                "1,23.4",
                "1.2.3",
                "1 23",
                "12abc",
                "--5",
                "(5",
                "-(5)",
                "5-5",
                "$",
                ".",
                "0x1F",
                "1,234 567",
                "01,234.5",
                "50¢",
                "12 kg",
                "1d",
                "#DIV/0!",
                "Infinity",
                "2024-01-05",
                "1e",
                "$5 €",
                "(-5)"
            })
    void rejectsWhatIsNoNumber(String cell) {
        assertThat(MONEY.read(cell)).startsWith("c: not a valid decimal(12,2)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int            | 56.0                  | 56
            int            | 1e3                   | 1000
            int            | 1,000                 | 1000
            int            | -2147483648           | -2147483648
            int            | 2147483648            | c: the number is too large for int; choose a wider type
            long           | -9223372036854775808  | -9223372036854775808
            long           | 9223372036854775808   | c: the number is too large for long; choose a wider type
            double         | 1e999                 | c: the number is too large for double; choose a wider type
            double         | -inf                  | -Infinity
            double         | -0.0                  | -0.0
            double         | 41.123456789012345    | 41.123456789012344
            double         | $1,234                | 1234.0
            decimal(38,10) | 1234567890123456789.5 | 1234567890123456789.5000000000
            decimal(2,2)   | 0                     | 0.00
            decimal(4,2)   | 100                   | c: the number is too large for decimal(4,2); choose a wider type
            """)
    void fitsANumberToItsType(String type, String cell, String expected) {
        assertThat(Column.of(type).read(cell)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            decimal(12,2) | 20.990000000000002 | 20.99
            decimal(12,2) | -1.005             | -1.01
            decimal(12,2) | (0.125)            | -0.13
            int           | 2.5                | 3
            double        | 9007199254740993   | 9.007199254740992E15
            double        | 1e-999             | 0.0
            """)
    void losesDigitsOnlyWhenAskedToRound(String type, String cell, String rounded) {
        assertThat(Column.of(type).read(cell)).contains("round: true").doesNotContain(cell);
        assertThat(Column.of(type).rounded().read(cell)).isEqualTo(rounded);
    }

    @Test
    void aNumberThatMayBeInThousandsIsNotJustAdvisedToRound() {
        assertThat(Column.of("decimal(9,2)").read("1.234")).contains("groups thousands, set decimal: \",\"");
    }

    @Test
    void aPercentageIsNotGuessed() {
        assertThat(DOUBLE.read("12%")).contains("percentage");
    }

    @Test
    void otherCellsSettleADoubtfulNumber() {
        assertThat(DOUBLE.readAll(LIKELY_POINT, "1.234", "1,234", "2,5")).containsExactly("1234.0", "1.234", "2.5");
        assertThat(DOUBLE.readAll(UNKNOWN, "1.234", "1,234", "2.5")).containsExactly("1.234", "1234.0", "2.5");
    }

    @Test
    void withoutEvidenceOnlyAPointInACommaSeparatedOrTypedFileIsTakenAtFaceValue() {
        assertThat(DOUBLE.read("1.234")).isEqualTo("1.234");
        assertThat(DOUBLE.readAll(TYPED, "1.234")).containsExactly("1.234");
        assertThat(DOUBLE.read("1,234")).contains("set decimal");
        assertThat(DOUBLE.readAll(DecimalMark.presumed("delimited", ";"), "1.234", "1,234"))
                .allMatch(reason -> reason.contains("set decimal"));
    }

    @Test
    void anIntegerColumnSettlesGroupingUnlessBothReadingsAreWhole() {
        List<String> read = Column.of("int").readAll(UNKNOWN, "1.234", "1.000");
        assertThat(read.get(0)).isEqualTo("1234");
        assertThat(read.get(1)).contains("set decimal");
    }

    @Test
    void mixedEvidenceRejectsOnlyDoubtfulNumbers() {
        List<String> read = DOUBLE.readAll(LIKELY_POINT, "2.5", "2,5", "1.234");
        assertThat(read).startsWith("2.5", "2.5");
        assertThat(read.get(2)).contains("set decimal");
    }

    @Test
    void oneTypoDoesNotMultiplyAFileByAThousand() {
        String[] cells = Stream.concat(
                        Stream.of("2,5"), Stream.generate(() -> "1.234").limit(50))
                .toArray(String[]::new);
        assertThat(DOUBLE.readAll(LIKELY_POINT, cells)).doesNotContain("1234.0");
    }

    @Test
    void aNumberCellOfATypedFileIsNeverReadAsThousands() {
        assertThat(DOUBLE.readAll(TYPED, "1.234", "2,5")).doesNotContain("1234.0");
        assertThat(DOUBLE.decimal(",").readAll(TYPED, "1.234", "2.5", "3,5"))
                .doesNotContain("1234.0")
                .endsWith("2.5", "3.5");
    }

    @Test
    void aDeclaredCommaGroupsTheIntegersOfATypedFile() {
        assertThat(Column.of("int").decimal(",").readAll(TYPED, "1.500")).containsExactly("1500");
    }

    @Test
    void aDeclaredMarkOverrulesTheFileAndProvesNothing() {
        Evidence evidence = new Evidence();
        assertThat(DOUBLE.decimal(",").readUnder(DecimalMark.POINT, evidence, List.of("1.234", "1,234", "2,5", "2.5")))
                .startsWith("1234.0", "1.234", "2.5")
                .last()
                .asString()
                .contains("does not fit decimal");
        assertThat(evidence.decide(UNKNOWN)).isEqualTo(UNKNOWN);
        assertThat(evidence.dependedOnMark()).isFalse();
    }

    @Test
    void anyAmountReadsBackInAnyStyle() {
        Random random = new Random(1);
        for (Locale locale : List.of(
                Locale.US,
                Locale.GERMANY,
                Locale.FRANCE,
                Locale.forLanguageTag("de-CH"),
                Locale.forLanguageTag("sv"))) {
            for (String style : List.of("0.00", "#,##0.00", "¤#,##0.00;(¤#,##0.00)", "#,##0.## ¤", "0.00;0.00-")) {
                DecimalFormat format = new DecimalFormat(style, DecimalFormatSymbols.getInstance(locale));
                format.setCurrency(Currency.getInstance("EUR"));
                List<BigDecimal> amounts = Stream.generate(
                                () -> BigDecimal.valueOf(random.nextInt() >> random.nextInt(32), 2))
                        .limit(200)
                        .toList();
                assertThat(MONEY.readAll(
                                UNKNOWN, amounts.stream().map(format::format).toArray(String[]::new)))
                        .as(locale + " " + style)
                        .isEqualTo(amounts.stream().map(BigDecimal::toString).toList());
            }
        }
    }

    private static String digitsAndSeparators(Random random) {
        StringBuilder cell = new StringBuilder().append(random.nextInt(1 << random.nextInt(14)));
        for (int groups = random.nextInt(4); groups > 0; groups--) {
            cell.append(random.nextBoolean() ? '.' : ',').append(random.nextInt(1 << (7 + random.nextInt(5))));
        }
        return cell.toString();
    }

    @Test
    void anyDoubleReadsBack() {
        Random random = new Random(2);
        for (int i = 0; i < 3000; i++) {
            String text = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), 1 + random.nextInt(25))
                    .toPlainString();
            assertThat(DOUBLE.read(text)).isEqualTo(Double.valueOf(text).toString());
        }
    }

    @Test
    void theFastPathAgreesWithTheGeneralOneAndEvidenceIgnoresMarkAndSplits() {
        Random random = new Random(3);
        for (int file = 0; file < 1000; file++) {
            List<String> cells =
                    Stream.generate(() -> digitsAndSeparators(random)).limit(3).toList();
            Column column = List.of(MONEY, MONEY.rounded(), DOUBLE, Column.of("int"), DOUBLE.decimal(","))
                    .get(file % 5);
            Evidence whole = new Evidence();
            column.readUnder(UNKNOWN, whole, cells);
            for (DecimalMark mark : DecimalMark.values()) {
                Evidence merged = new Evidence();
                List<String> general = new ArrayList<>();
                for (String cell : cells) {
                    Evidence split = new Evidence();
                    general.addAll(column.readUnder(mark, split, List.of("+" + cell)));
                    merged.merge(split);
                }
                assertThat(column.readUnder(mark, new Evidence(), cells))
                        .as(mark + " " + cells)
                        .isEqualTo(general);
                assertThat(merged.decide(LIKELY_POINT)).isEqualTo(whole.decide(LIKELY_POINT));
                assertThat(merged.dependedOnMark()).isEqualTo(whole.dependedOnMark());
            }
        }
    }
}
