package io.lakesmith.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.formats.Bytes;
import io.lakesmith.formats.Reading;
import io.lakesmith.formats.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternTest {
    private static final Settings LOG =
            Settings.of("pattern", "(?<user_id>\\d+) \\[(?P<level>[A-Z]+)](?: (?<message>.*))?");

    @Test
    void namedGroupsAreColumnsAndOtherLinesAreRejected() {
        String text = "1 [INFO] héllo, \"you\r\n\n2 [WARN]\nnonsense\n3 [INFO] bye";
        Reading reading = Reading.of(text, LOG);
        assertThat(reading.table()).isEqualTo("user_id|level|message / 1|INFO|héllo, \"you / 2|WARN|null / 3|INFO|bye");
        assertThat(reading.rejects())
                .containsExactly(new Reading.Reject(4, "the line does not match pattern:", "nonsense"));
        assertThat(reading.skippedLines()).isEqualTo(1);
        for (int size = 1; size < text.length(); size++) {
            assertThat(Reading.inSplits(Bytes.of("file", text), LOG.options(), size)
                            .reading())
                    .isEqualTo(reading);
        }
    }

    @Test
    void textWithNoPatternIsOneColumnOfLines() {
        assertThat(Reading.of(
                                "title\nhead\na,b\n{c}\n",
                                Settings.of("format", "text", "skip_lines", "1", "header", "true"))
                        .table())
                .isEqualTo("line / a,b / {c}");
    }

    @Test
    void onlyRealGroupsAreColumns() {
        LinePattern pattern = LinePattern.compile("[(?<no>)]\\(?<not>\\Q(?<never>\\E(?<!x)(?<a_b>.)\\k<a_b>");
        assertThat(pattern.columns()).containsExactly("a_b");
        assertThat(pattern.regex().matcher("n<not>(?<never>zz").matches()).isTrue();
    }

    @Test
    void aPatternThatBacktracksWithoutEndCostsOnlyThatLine() {
        Reading reading = Reading.of(
                "a".repeat(200) + "\n" + "a".repeat(12) + "b\n", Settings.of("pattern", "(?<all>(.*a){12}b)"));
        assertThat(reading.rejects())
                .singleElement()
                .extracting(Reading.Reject::reason)
                .asString()
                .contains("too many steps");
        assertThat(reading.rows()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"(?<a>, no valid regular expression", "(.*), names no column"})
    void aUselessPatternIsRefused(String pattern, String cause) {
        assertThatThrownBy(() -> Reading.of("a\n", Settings.of("pattern", pattern)))
                .hasMessageContaining(cause);
    }
}
