package io.lakesmith.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatusLineTest {
    private static final long SECOND = 1_000_000_000L;

    private final StringWriter written = new StringWriter();
    private final PrintWriter terminal = new PrintWriter(written);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void stepsShareOneLineThatMessagesPassAndThatIsClearedInTheEnd(boolean takesEscapes) {
        StatusLine line = new StatusLine(terminal, takesEscapes);
        StatusLine.Step first = new StatusLine.Step("gold.a_long_name", () -> 40, 0);
        StatusLine.Step second = new StatusLine.Step("gold.b", () -> 7, SECOND);
        line.add(first);
        line.add(second);

        line.draw(3 * SECOND);
        assertThat(screen()).containsExactly("  gold.a_long_name: 40%, gold.b: 7%, 3 s");

        line.aside(() -> terminal.print("gold.c: 5 rows\n"));
        line.remove(first);
        line.draw(4 * SECOND);
        assertThat(screen()).containsExactly("gold.c: 5 rows", "  gold.b: 7%, 3 s");

        line.remove(second);
        line.draw(5 * SECOND);
        assertThat(screen()).containsExactly("gold.c: 5 rows", "");
        assertThat(written.toString().contains("\033")).isEqualTo(takesEscapes);
    }

    @Test
    void aShortStepWritesNothing() {
        StatusLine line = new StatusLine(terminal, true);
        StatusLine.Step step = new StatusLine.Step("gold.a", () -> 50, 0);
        line.add(step);
        line.draw(SECOND / 2);
        line.aside(() -> terminal.print("said\n"));
        line.remove(step);
        assertThat(written).hasToString("said\n");
    }

    /** The lines as a terminal shows them. */
    private List<String> screen() {
        List<String> lines = new ArrayList<>();
        for (String line : written.toString().replaceAll("\033\\[\\?7[lh]", "").split("\n", -1)) {
            String shown = "";
            for (String over : line.split("\r", -1)) {
                shown = over.startsWith("\033[K")
                        ? over.substring("\033[K".length())
                        : over + shown.substring(Math.min(over.length(), shown.length()));
            }
            lines.add(shown.stripTrailing());
        }
        return lines;
    }
}
