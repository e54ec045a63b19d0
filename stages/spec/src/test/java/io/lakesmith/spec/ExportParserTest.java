package io.lakesmith.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.lakesmith.base.LakesmithException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportParserTest {
    private static List<ExportTarget> parse(String entries) {
        String yaml = """
                name: shop
                vars: {area: marts}
                sources: {items: {files: "*"}}
                silver: {items: {columns: {id: long}}}
                exports: [%s]
                """.formatted(entries.replace("PG", "\"jdbc:postgresql://db/marts\""));
        return PipelineParser.parse(new PipelineText(yaml, Map.of("daily", "SELECT 1")), Map.of())
                .transfers()
                .exports();
    }

    @Test
    void namesAreCompletedAndOnlyFilesAndGoldKeepTheLineageColumnsByDefault() {
        assertThat(parse("""
                        {table: Items, to: PG}, {table: shop.gold.daily, to: PG, as: '${area}."a.""b"'},
                        {table: crm.silver.people, to: PG, lineage: true}, {table: bronze.items, to: out/a.csv}"""))
                .extracting(ExportTarget::table, ExportTarget::as, ExportTarget::lineage)
                .containsExactly(
                        tuple("silver.items", List.of("items"), false),
                        tuple("gold.daily", List.of("marts", "a.\"b"), true),
                        tuple("crm.silver.people", List.of("people"), true),
                        tuple("bronze.items", List.of(), true));
    }

    @Test
    void allMistakesAreGivenAtOnce() {
        assertThatThrownBy(() -> parse("{table: nope, to: PG, as: a.b.c}, {table: daily, to: a.txt, user: me}"))
                .hasMessageContainingAll("names nope", "SCHEMA.NAME", "or give format", "user is for a database");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {table: gold.dayly, to: a.csv}                                    | Did you mean gold.daily?
            {table: daily, to: a.csv}, {table: items, to: ./a.csv}            | have the same target
            {table: daily, to: PG}, {table: items, to: PG, as: Daily}         | have the same target
            {table: daily, to: PG, as: a.b.c}                                 | NAME or SCHEMA.NAME
            {table: daily, to: "jdbc:sqlite:a.db", as: a.b}                   | SQLite has no schema a
            {table: daily, to: PG, format: csv}                               | format is for a file
            {table: daily, to: a.csv, as: b}                                  | as is for a database
            {table: daily, to: a.txt}                                         | or give format
            {table: daily, to: out/}                                          | is a folder
            {table: daily, to: a.xlsx, delimiter: ";"}                        | delimiter is for CSV
            {table: daily, to: a.csv, delimiter: "::"}                        | one character
            {table: daily}                                                    | has no to
            """)
    void aMistakeIsNamedWithItsLine(String entries, String message) {
        assertThatThrownBy(() -> parse(entries))
                .isInstanceOf(LakesmithException.class)
                .hasMessageContainingAll("line 5", message);
    }
}
