package io.lakesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnNamesTest {
    @ParameterizedTest
    @CsvSource({
        "Sale (Dollars), sale_dollars",
        "CountyNumber, county_number",
        "ZIPCode, zip_code",
        "CustomerIDs, customer_ids",
        "Invoice/Item Number, invoice_item_number",
        "_id, id",
        "%, percent",
        "'#', number",
        "€, euro_sign",
        "Größe (m²), größe_m2",
        "İl, il",
        "Цена за шт., цена_за_шт",
        "मूल्य, मूल्य",
        "価格, 価格"
    })
    void aHeaderBecomesAReadableName(String header, String name) {
        assertThat(ColumnNames.columnName(header)).isEqualTo(name);
    }

    @Test
    void headersMatchWhateverTheirCaseSpacingAndUnicodeForm() {
        assertThat(ColumnNames.matchKey("Order ID")).isEqualTo(ColumnNames.matchKey("order_id"));
        assertThat(ColumnNames.matchKey("Cafe\u0301")).isEqualTo(ColumnNames.matchKey("CAFÉ"));
        assertThat(ColumnNames.matchKey("Straße")).isEqualTo(ColumnNames.matchKey("STRASSE"));
        assertThat(ColumnNames.matchKey("数量")).isNotEqualTo(ColumnNames.matchKey("価格"));
        assertThat(ColumnNames.matchKey("%")).isNotEqualTo(ColumnNames.matchKey("#"));
    }

    @Test
    void everyCharacterGivesASafeNameThatMatchesItsHeader() {
        List<String> wrong = IntStream.range(0, 0x20000)
                .mapToObj(Character::toString)
                .flatMap(character -> Stream.of(character, "a" + character + "B"))
                .filter(header -> {
                    String name = ColumnNames.columnName(header);
                    return name.isEmpty()
                            || name.startsWith("_")
                            || name.chars().anyMatch(character -> " ,;{}()=\n\t.`".indexOf(character) >= 0)
                            || !ColumnNames.matchKey(name).equals(ColumnNames.matchKey(header));
                })
                .toList();
        assertThat(wrong).isEmpty();
    }

    @Test
    void emptyAndRepeatedNamesAreNumberedWithoutLookingAhead() {
        List<String> headers = List.of("Qty", "", "qty", "Qty_2", "column 2", "QTY");
        List<String> names = ColumnNames.unique(headers);
        assertThat(names).containsExactly("Qty", "column_2", "qty_2", "Qty_2_2", "column 2_2", "QTY_3");
        assertThat(ColumnNames.unique(headers.subList(0, 3))).isEqualTo(names.subList(0, 3));
    }
}
