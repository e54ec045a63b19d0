package io.lakesmith.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileGlobTest {
    private static final LocalDate MARCH_9 = LocalDate.of(2024, 3, 9);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *.csv             | a.csv               | true
            *.csv             | in/a.csv            | false
            *.csv             | acsv                | false
            **/a.csv          | a.csv               | true
            **/a.csv          | x/y/a.csv           | true
            **/a.csv          | xa.csv              | false
            in/**             | in/x/a              | true
            ./in/             | in/x/a              | true
            a?.{csv,t{s,a}v}  | a😀.tsv             | true
            a[1-3].csv        | a2.csv              | true
            a[!1-3].csv       | a2.csv              | false
            a[!x]b            | a/b                 | false
            orders[1].csv     | orders[1].csv       | true
            a+(b)$^.csv       | a+(b)$^.csv         | true
            {date}.csv        | 2024-02-29.csv      | true
            {date}.csv        | 2023-02-29.csv      | false
            {old,{date}}.csv  | old.csv             | true
            {date}/{date}.csv | 2024-01-01/2024-01-02.csv | false
            """)
    void matchesPaths(String glob, String path, boolean expected) {
        assertThat(FileGlob.of(glob).matches(path)).isEqualTo(expected);
    }

    @Test
    void aLiteralGlobMatchesOnlyItsPath() {
        FileGlob glob = FileGlob.of(FileGlob.literal("a[1]{date}*\\.csv"));
        assertThat(glob.matches("a[1]{date}*\\.csv")).isTrue();
        assertThat(glob.matches("a12024-03-09.csv")).isFalse();
        assertThat(glob.hasDate()).isFalse();
    }

    @Test
    void accentsMatchInEitherUnicodeForm() {
        assertThat(FileGlob.of("café*").matches("cafe" + (char) 0x301 + ".csv")).isTrue();
    }

    @Test
    void givesTheDateOfAPath() {
        assertThat(FileGlob.of("*/day={date}/*").dateOf("a/day=2024-03-09/b")).contains(MARCH_9);
        assertThat(FileGlob.of("*").dateOf("2024-03-09")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            in/*.csv        | ''              | true
            in/*.csv        | in              | true
            in/*.csv        | in/deeper       | false
            in/*.csv        | out             | false
            *.csv           | in              | false
            **/*.csv        | a/b             | true
            {a/b,c}/*       | a               | true
            x[1]/a.csv      | x[1]            | true
            in/{date}/**    | in/2024-03-09/x | true
            in/{date}/**    | in/2024-03-08   | false
            in/{date}/**    | in/2024-03-10/x | false
            in/{date}.csv   | in              | true
            **/{date}/*.csv | 2020-01-01      | true
            """)
    void prunesOnlyFoldersThatCannotHoldAMatch(String glob, String folder, boolean expected) {
        assertThat(FileGlob.of(glob).mayMatchUnder(folder, MARCH_9, MARCH_9)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/data/*", "../x", "s3://b/x", "a[", "a{b", "[z-a]", "a[]"})
    void refusesAMalformedGlob(String glob) {
        assertThatThrownBy(() -> FileGlob.of(glob)).isExactlyInstanceOf(IllegalArgumentException.class);
    }
}
