package io.lakesmith.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.base.LakesmithException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtractParserTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 5);

    private static Pipeline parse(String source, String extract, String rest) {
        return PipelineParser.parse(
                new PipelineText(
                        """
                        name: p
                        vars: {schema: sales}
                        sources:
                          t:
                            %s
                            extract:
                              url: jdbc:sqlite:a.db
                              %s
                        %s
                        """.formatted(source.replace(" & ", "\n    "), extract.replace(" & ", "\n      "), rest),
                        Map.of()),
                Map.of());
    }

    private static Extract extract(String keys) {
        return parse("files: '*'", keys, "").transfers().extracts().get("t");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            t/{date}/*                                    | t/2024-03-05/t.parquet
            *.parquet                                     | t.parquet
            in/                                           | in/t.parquet
            **/*.*                                        | t.parquet
            */{date}/*.{csv,parquet}                      | t/2024-03-05/t.parquet
            x/{date:'year='yyyy/'month='MM}/*.parquet*    | x/year=2024/month=03/t.parquet
            {date:d-MMM-yy}/part-[0-9]?*                  | 5-Mar-24/part-0_t.parquet
            {date:yyyy}/x_{date:MMdd}*                    | 2024/x_0305_t.parquet
            *{date:yyyyMMdd}*                             | t_20240305.parquet
            {date:yyyy-QQQ}/**                            | 2024-Q1/t.parquet
            {date:yyyyMMdd_HHmm}/a\\[1]/*                 | 20240305_0000/a[1]/t.parquet
            """)
    void theLandedNameMatchesTheSourcesFiles(String glob, String name) {
        Source source = parse("files: '" + glob.replace("'", "''") + "'", "table: t & cursor: at", "")
                .sources()
                .get("t");
        String first = LandedName.ofIncrement(source, DAY, Instant.parse("2025-01-02T09:59:59.999Z"));
        String second = LandedName.ofIncrement(source, DAY, Instant.parse("2025-01-02T10:00:00Z"));

        assertThat(LandedName.ofCopy(source, DAY)).isEqualTo(name);
        assertThat(second).isGreaterThan(first).contains("20250102100000000");
        assertThat(source.globs().get(0).matches(second)).isTrue();
        assertThat(source.globs().get(0).dateOf(second))
                .isEqualTo(source.globs().get(0).dateOf(name));
    }

    @Test
    void ofSeveralGlobsTheFirstThatCanReadADatedFileCounts() {
        Source source = parse("files: ['old/*.csv', 'loose/*', 't_{date}.parquet']", "table: t", "")
                .sources()
                .get("t");

        assertThat(LandedName.ofCopy(source, DAY)).isEqualTo("t_2024-03-05.parquet");
    }

    @Test
    void settingsAreRead() {
        assertThat(extract("table: ${schema}.t").table()).isEqualTo("sales.t");
        assertThat(extract("query: SELECT 1;; -- all").query()).isEqualTo("SELECT 1");
        assertThat(extract("query: SELECT '; --'").query()).isEqualTo("SELECT '; --'");
        assertThat(extract("table: t & cursor: at & overlap: 90m")
                        .cursor()
                        .overlap()
                        .time())
                .isEqualTo(Duration.ofMinutes(90));
        assertThat(extract("table: t & cursor: id & overlap: 100")
                        .cursor()
                        .overlap()
                        .number())
                .isEqualByComparingTo("100");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            files: '*.csv'               | table: t                             | leave no name for it
            files: '.hidden/*'           | table: t                             | leave no name for it
            files: '{date}.parquet'      | table: t & cursor: at                | leave no name for them
            files: '*' & format: csv     | table: t                             | is set to read the format delimited
            files: '*'                   | cursor: at                           | has no table or query
            files: '*'                   | table: t & query: SELECT 1           | has a table and a query
            files: '*'                   | query: SELECT '${schema}'            | cannot use vars
            files: '*'                   | table: t & overlap: 1h               | overlap needs a cursor
            files: '*'                   | table: t & cursor: at & overlap: -1h | must be a length of time
            files: '*' & omit: [seen_at] | table: t & cursor: SeenAt            | the cursor SeenAt is under omit
            """)
    void whatCouldNotLandOrBeReadIsAMistake(String source, String extract, String message) {
        assertThatThrownBy(() -> parse(source, extract, ""))
                .isInstanceOf(LakesmithException.class)
                .hasMessageContaining("pipeline.yaml line")
                .hasMessageContaining(message);
    }

    @Test
    void twoExtractsCannotShareTheirFiles() {
        assertThatThrownBy(() -> parse(
                        "files: 't/*'", "table: t", "  u: {files: '**', extract: {url: 'jdbc:sqlite:a', table: u}}"))
                .hasMessageContaining("source u would also read what extract lands for t, such as t/t.parquet");
        assertThat(parse("files: 't/*'", "table: t", "  u: {files: '**'}").sources())
                .hasSize(2);
    }

    @Test
    void aCursorIsRefusedUnderSnapshotsAndWarnsWithoutAKey() {
        String files = "files: '{date}/*'";
        String cursor = "table: t & cursor: id";
        Pipeline keyless = parse(
                files, cursor, "silver: {t: {columns: {id: long}}, u: {source: t, key: id, columns: {id: long}}}");

        assertThatThrownBy(() -> parse(files, cursor, "silver: {t: {snapshots: true, key: id, columns: {id: long}}}"))
                .hasMessageContaining("silver.t has snapshots: true, which would delete all others");
        assertThat(keyless.transfers().extracts().get("t").warnings("t", keyless))
                .singleElement()
                .asString()
                .contains("silver.t has no key");
    }
}
