package io.lakesmith.tests.operating;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rnu shop          | There is no verb rnu. Did you mean run?
            transmogrify      | Choose from: init, peek, extract, run
            run shop --forse  | Did you mean --force?
            help rnu          | rnu
            """)
    void aMistypedWordGetsTheNearestValidOne(String line, String message) {
        Lakesmith.Result result = Lakesmith.run((Object[]) line.split(" "));
        assertThat(result.err()).contains(message);
        assertThat(result.exit()).isEqualTo(2);
    }

    @Test
    void theHintAfterARunCanBePastedAndNamesTheSameLake(@TempDir Path root) {
        Project shop = Shop.empty(root.resolve("it's")).raw("a.csv", Shop.HEADER, "1,2024-01-05,1,surplus");

        assertThat(shop.call("run", "--stage", "bronze").ok().out())
                .contains("lakesmith rejects '" + root + "/it'\\''s/pipeline' --lake '" + root + "/it'\\''s/lake'");
    }

    @Test
    void aSettingThatWouldChangeWhatSqlMeansIsOverruledAloud(@TempDir Path root) {
        Lakesmith.Result result =
                Shop.empty(root).call("sql", "SELECT CAST('x' AS int)", "--conf", "spark.sql.ansi.enabled=false");

        assertThat(result.err()).contains("spark.sql.ansi.enabled stays true", "CAST_INVALID_INPUT");
    }

    @Test
    void aBackfillOfDatesWithNoRowsSaysSo(@TempDir Path root) {
        assertThat(Shop.loaded(root)
                        .call("backfill", "--from", "1999-01-01", "--to", "1999-01-31")
                        .ok()
                        .out())
                .contains("No date partition lies in that range.");
    }

    @Test
    void helpWithAVerbIsThatVerbsHelp() {
        assertThat(Lakesmith.run("help", "run").ok().out())
                .contains("--force")
                .isEqualTo(Lakesmith.run("run", "--help").ok().out());
    }
}
