package io.lakesmith.cli.prompt;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.spec.Sql;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 1000})
    void statementsAreTheSameHoweverTheTextArrives(int piece) {
        String text = "\uFEFF-- first; it's\r\nSELECT ';', \"a;\\\";\",\r\n `b;` /* c; /* d; */ ; */, r'\\';;\r\n"
                + "tables -- all\n\uFEFFSELECT\nhelp\n; /* alone */ ; show tables;\nSELECT 'it''s;' -- last;";
        Script script = new Script("stdin");
        List<Sql> found = new ArrayList<>();
        for (int at = 0; at < text.length(); at += piece) {
            found.addAll(script.add(text.substring(at, Math.min(text.length(), at + piece))));
        }
        script.last().ifPresent(found::add);

        assertThat(script.unclosed()).isEmpty();
        assertThat(found)
                .map(sql -> sql.location().line() + " " + sql.text())
                .containsExactly(
                        "2 SELECT ';', \"a;\\\";\",\r\n `b;` /* c; /* d; */ ; */, r'\\'",
                        "4 tables",
                        "5 SELECT\nhelp",
                        "7 show tables",
                        "8 SELECT 'it''s;'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"SELECT 'a", "SELECT 'a\\'", "SELECT \"a", "SELECT r'a", "SELECT `a", "/* a /* b */"})
    void whatIsNeverClosedIsAMistakeAtItsLine(String open) {
        Script script = new Script("stdin");
        assertThat(script.add("SELECT 1;\n" + open + ";\nSELECT 2;\n")).hasSize(1);
        assertThat(script.unclosed().orElseThrow()).hasMessageStartingWith("stdin line 2: ");
    }

    @Test
    void enterEndsOnlyWhatIsWhole() {
        assertThat(List.of("", "-- a", "/* a */", "SELECT 1;", "SELECT 1; -- a", "quit", "\\q", ".tables", "HELP;"))
                .allMatch(Script::isWhole);
        assertThat(List.of("SELECT 1", "SELECT ';", "SELECT 1 -- ;", "SELECT 1; SELECT", "/* a;", "SELECT\nquit"))
                .noneMatch(Script::isWhole);
    }
}
