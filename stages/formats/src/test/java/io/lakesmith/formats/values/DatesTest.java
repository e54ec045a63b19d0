package io.lakesmith.formats.values;

import static io.lakesmith.formats.values.ValueRule.DateOrder.DMY;
import static io.lakesmith.formats.values.ValueRule.DateOrder.MDY;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
    private static final Column DATE = Column.of("date");
    private static final Column TIMESTAMP = Column.of("timestamp");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-05",
                "2024-3-5",
                "2024/03/05",
                "2024.3.5",
                "20240305",
                "2024年3月5日",
                "2024. 03. 05.",
                "5 Mar 2024",
                "05-MAR-24",
                "05MAR2024",
                "March 5, 2024",
                "Mar. 5th 2024",
                "Tuesday, March 5, 2024",
                "5th of March 2024",
                "2024-Mar-05",
                "5. März 2024",
                "5 mars 2024",
                "5 de marzo de 2024",
                "2024-03-05T00:00:00.000",
                "2024-03-05 00:00:00+09:00",
                "Mar 5 2024 12:00AM",
                "2024 Mar 05 12:00:00 AM"
            })
    void yearFirstAndMonthNamesNeedNoOrder(String cell) {
        assertThat(DATE.read(cell)).isEqualTo("2024-03-05");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "03/05/2024",
                "3/5/24",
                "3-5-2024",
                "03.05.24",
                "3 5 2024",
                "03052024",
                "3/5/2024 0:00",
                "3/5/2024 12:00:00 AM"
            })
    void anOrderAdmitsEverySeparatorAndPadding(String cell) {
        assertThat(DATE.order(MDY).read(cell)).isEqualTo("2024-03-05");
        assertThat(DATE.order(DMY).read(cell)).isEqualTo("2024-05-03");
        assertThat(DATE.read(cell))
                .isEqualTo("c: the date may be day-first or month-first; set order: mdy or order: dmy");
    }

    @Test
    void twoDigitYearsRunFrom1969To2068() {
        assertThat(DATE.order(MDY).read("1/2/69")).isEqualTo("1969-01-02");
        assertThat(DATE.formats("dd.MM.yy").read("02.01.69")).isEqualTo("1969-01-02");
        assertThat(DATE.order(MDY).read("1/2/68")).isEqualTo("2068-01-02");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-02-29",
                "0000-00-00",
                "13/13/2024",
                "2024-03",
                "Mar 2024",
                "Mar-24",
                "45000",
                "soon",
                "10:30",
                "2024-03-05 25:00",
                "2024-03-05 10:30:60",
                "2024-03-05 13:00 AM",
                "2024-03-05 10:00 IST",
                "2024-03-05 10:00+25:00",
                "2024-03-31 02:30 Europe/Paris"
            })
    void rejectsWhatIsNoMoment(String cell) {
        assertThat(TIMESTAMP.order(MDY).read(cell)).startsWith("c: ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-03-05                                   | 2024-03-05T00:00:00Z
            2024-03-05T14:07:09.123456Z                  | 2024-03-05T14:07:09.123456Z
            2024-03-05 14:07:09,5                        | 2024-03-05T14:07:09.500Z
            2024-03-05 14:07:09.120000000000             | 2024-03-05T14:07:09.120Z
            2024-03-05 14:07:09+02                       | 2024-03-05T12:07:09Z
            2024-03-05 14:07:09 -0530                    | 2024-03-05T19:37:09Z
            2024-03-05 14:07:09 UTC                      | 2024-03-05T14:07:09Z
            2024-03-05 14:07 Europe/Paris                | 2024-03-05T13:07:00Z
            2024-03-05T14:07+01:00[Europe/Paris]         | 2024-03-05T13:07:00Z
            2024-03-05 24:00:00                          | 2024-03-06T00:00:00Z
            20240305T140709Z                             | 2024-03-05T14:07:09Z
            3/5/2024 2:07 PM                             | 2024-03-05T14:07:00Z
            3/5/2024, 12:07:09 a.m.                      | 2024-03-05T00:07:09Z
            March 5, 2024 at 2pm                         | 2024-03-05T14:00:00Z
            05/Mar/2024:14:07:09 -0700                   | 2024-03-05T21:07:09Z
            Tue, 05 Mar 2024 14:07:09 GMT                | 2024-03-05T14:07:09Z
            Tue Mar  5 14:07:09 PST 2024                 | 2024-03-05T22:07:09Z
            Tue Mar 5 14:07:09 2024                      | 2024-03-05T14:07:09Z
            Tue Mar 05 14:07:09 +0000 2024               | 2024-03-05T14:07:09Z
            Tue Mar 05 2024 14:07:09 GMT+0100 (CET)      | 2024-03-05T13:07:09Z
            0001-01-01 00:00:00                          | 0001-01-01T00:00:00Z
            """)
    void readsTimestampsAsUtc(String cell, String expected) {
        assertThat(TIMESTAMP.order(MDY).read(cell)).isEqualTo(expected);
    }

    @Test
    void losesTimeOnlyWhenAskedToRound() {
        assertThat(DATE.read("2024-03-05 23:30")).contains("round: true");
        assertThat(DATE.rounded().read("2024-03-05 23:30")).isEqualTo("2024-03-05");
        assertThat(TIMESTAMP.read("2024-03-05 10:00:00.0000000001")).contains("round: true");
        assertThat(TIMESTAMP.rounded().read("2024-03-05 10:00:00.1234567")).isEqualTo("2024-03-05T10:00:00.123457Z");
    }

    @Test
    void formatsAddToTheUsualSpellings() {
        Column column = TIMESTAMP.formats("dd|MM|yyyy HH'h'mm", "yyyy-MM", "epoch_millis");
        assertThat(column.readAll(
                        DecimalMark.POINT, "05|03|2024 14h07", "2024-03", "1709647629123", "-1", "2024-03-05"))
                .containsExactly(
                        "2024-03-05T14:07:00Z",
                        "2024-03-01T00:00:00Z",
                        "2024-03-05T14:07:09.123Z",
                        "1969-12-31T23:59:59.999Z",
                        "2024-03-05T00:00:00Z");
        assertThat(column.read("31|02|2024 14h07")).contains("formats");
    }

    @Test
    void aSerialNumberNamesTheFormatThatReadsIt() {
        assertThat(DATE.read("45356")).contains("excel_days");
        assertThat(TIMESTAMP.formats("excel_days").read("45356.5")).isEqualTo("2024-03-05T12:00:00Z");
    }

    @Test
    void formatsThatDisagreeRejectTheValue() {
        Column column = DATE.formats("d/M/yyyy", "M/d/yyyy");
        assertThat(column.read("25/3/2024")).isEqualTo("2024-03-25");
        assertThat(column.read("4/3/2024")).contains("differently");
    }

    @Test
    void aFileInTheOppositeOrderIsRefused() {
        assertThat(refusal("01/02/2024", "25/02/2024 10:00", "26/02/2024").orElseThrow())
                .contains("\"25/02/2024 10:00\" on line 2 in column c", "Set order: dmy");
    }

    @Test
    void aFileThatMixesOrdersIsRefused() {
        assertThat(refusal("01/02/2024", "02/25/2024", "25/02/2024", "26/02/2024")
                        .orElseThrow())
                .contains("mixes both orders");
    }

    @Test
    void aStrayOrImpossibleDateIsOnlyARejectedValue() {
        assertThat(refusal("01/02/2024", "02/25/2024", "02/25/2024", "25/02/2024"))
                .isEmpty();
        assertThat(refusal("01/02/2024", "31/31/2024")).isEmpty();
        assertThat(DATE.order(MDY).read("25/02/2024")).contains("does not fit order: mdy");
    }

    @Test
    void evidenceMergesInAnyOrder() {
        Evidence first = evidence("01/02/2024", "27/02/2024");
        Evidence second = evidence("25/02/2024");
        assertThat(new Evidence().merge(first).merge(second).refusal())
                .isPresent()
                .isEqualTo(new Evidence().merge(second).merge(first).refusal());
    }

    @Test
    void anyMomentReadsBackInAnyStyle() {
        Random random = new Random(4);
        for (String style : List.of(
                "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
                "d/M/yyyy h:mm:ss.SSS a xx",
                "dd.MM.yyyy H:mm:ss.SSSxxx",
                "EEE, d MMMM yyyy HH:mm:ss.SSS O")) {
            DateTimeFormatter format = DateTimeFormatter.ofPattern(style, Locale.US);
            List<OffsetDateTime> moments = Stream.generate(() -> Instant.EPOCH
                            .plus(random.nextLong() >> 21, ChronoUnit.MILLIS)
                            .atOffset(ZoneOffset.ofTotalSeconds(1800 * (random.nextInt(48) - 24))))
                    .limit(500)
                    .toList();
            assertThat(TIMESTAMP
                            .order(DMY)
                            .readAll(
                                    DecimalMark.POINT,
                                    moments.stream().map(format::format).toArray(String[]::new)))
                    .isEqualTo(moments.stream()
                            .map(moment -> moment.toInstant().toString())
                            .toList());
        }
    }

    private static Optional<String> refusal(String... cells) {
        return evidence(cells).refusal();
    }

    private static Evidence evidence(String... cells) {
        Evidence evidence = new Evidence();
        TIMESTAMP.order(MDY).readUnder(DecimalMark.POINT, evidence, List.of(cells));
        return evidence;
    }
}
