package io.lakesmith.spec;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.formats.ColumnNames;
import io.lakesmith.formats.Fields;
import io.lakesmith.formats.values.DecimalMark;
import io.lakesmith.formats.values.Evidence;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RowTyperTest {
    private static final SilverTable ORDERS = PipelineParserTest.silver("""
            columns:
              id: {type: long, from: [Order No], required: true}
              date: {type: date, order: mdy}
              city: string
              net: {sql: id + 1}
            max_null_fraction: 0.5
            """);

    private final Evidence evidence = new Evidence();

    @Test
    void matchesHeadersByNameInAnyOrder() {
        RowTyper typer = typer(ORDERS, "CITY", "order-no", " Date");
        assertThat(typer.type(2, fields(" ", "7", "3/4/2024"))).isNull();
        assertThat(typer.cell(0).value()).isEqualTo(7L);
        assertThat(typer.cell(1).value()).isEqualTo(LocalDate.of(2024, 3, 4));
        assertThat(typer.isNull(2)).isTrue();
    }

    @Test
    void aMissingRequiredColumnRefusesTheFileAndAnOptionalOneWarns() {
        HeaderMatch match = HeaderMatch.of(ORDERS, "a.csv", List.of("Number", "date"));
        assertThat(match.refusal().orElseThrow()).contains("a.csv", "no column id", "Number", "pipeline.yaml line 6");
        assertThat(match.warnings()).containsExactly("a.csv has no column city, so it is null in silver.orders.");
        assertThat(match.headerIndex(2)).isEqualTo(-1);
    }

    @Test
    void rejectsFailedCastsMissingValuesAndEmptyRows() {
        RowTyper typer = typer(ORDERS, "id", "date", "city");
        assertThat(typer.type(2, fields("x", "", ""))).startsWith("id: not a valid long");
        assertThat(typer.type(3, fields("NA", "2024-01-01", "Ames"))).startsWith("id: the required value is missing");
        assertThat(typer.type(4, fields("1"))).contains("max_null_fraction");
    }

    @Test
    void cellsAfterAFailureStillGiveEvidence() {
        assertThat(typer(ORDERS, "id", "date").type(2, fields("x", "25/12/2024")))
                .startsWith("id");
        assertThat(evidence.refusal()).isPresent();
    }

    @Test
    void anotherSpellingIsReadOnlyWhereTheRecordLacksThePreferredOne() {
        RowTyper typer = typer(ORDERS, "id", "city", "Order No");
        assertThat(typer.type(1, fields("1", "Ames", "2"))).isNull();
        assertThat(typer.cell(0).value()).isEqualTo(2L);
        assertThat(typer.type(2, fields("1", "Ames"))).isNull();
        assertThat(typer.cell(0).value()).isEqualTo(1L);
        assertThat(typer.type(3, fields("1", "Ames", ""))).contains("required");
    }

    @Test
    void thePathDateIsReadOnlyOnRequest() {
        SilverTable table = PipelineParserTest.silver("columns: {date: date, loaded: {type: date, from: _date}}");
        HeaderMatch without = HeaderMatch.of(table, "a", List.of("x", "_date"));
        assertThat(List.of(without.headerIndex(0), without.headerIndex(1))).containsExactly(-1, 1);
        HeaderMatch with = HeaderMatch.ofFile(table, "a", List.of("_date"), true);
        assertThat(List.of(with.headerIndex(0), with.headerIndex(1))).containsExactly(0, 1);
    }

    @Test
    void headersThatDifferOnlyInPunctuationAreToldApartBySpelling() {
        SilverTable table = PipelineParserTest.silver("columns: {sale: int, share: {from: Sale %}}");
        HeaderMatch match = HeaderMatch.of(table, "a", ColumnNames.unique(List.of("Sale", "Sale %")));
        assertThat(List.of(match.headerIndex(0), match.headerIndex(1))).containsExactly(0, 1);
    }

    private RowTyper typer(SilverTable table, String... headers) {
        return new RowTyper(table, HeaderMatch.of(table, "a.csv", List.of(headers)), DecimalMark.POINT, evidence);
    }

    private static Fields fields(String... cells) {
        Fields fields = new Fields();
        Stream.of(cells).forEach(fields::add);
        return fields;
    }
}
