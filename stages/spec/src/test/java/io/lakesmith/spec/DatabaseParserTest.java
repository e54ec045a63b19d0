package io.lakesmith.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseParserTest {
    private static Database parse(String extract, Map<String, String> vars) {
        String yaml = "name: p\nvars: {host: db}\nsources:\n  t:\n    files: '{date}/*'\n    extract: " + extract;
        return PipelineParser.parse(new PipelineText(yaml, Map.of()), vars)
                .transfers()
                .extracts()
                .get("t")
                .database();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{table: t, url: 'jdbc:postgresql://db/shop', password: hunter22}",
                "{table: t, url: 'jdbc:postgresql://db/shop?user=a&Password=hunter22'}",
                "{table: t, url: 'jdbc:postgresql://db/shop?sslpassword=hunter22'}",
                "{table: t, url: 'jdbc:mysql://etl:hunter22@db/shop'}",
                "{table: t, url: 'postgres://etl:hunter22@db/shop'}",
                "{table: t, url: 'jdbc:sqlserver://db;PWD=hunter22'}",
                "{table: t, url: 'jdbc:db2://db:50000/shop:password=hunter22;'}",
                "{table: t, url: 'jdbc:oracle:thin:etl/hunter22@db:1521/shop'}",
                "{table: t, url: 'jdbc:postgresql://db/shop', password_env: hunter22!}",
                "jdbc:postgresql://etl:hunter22@db/shop"
            })
    void aPasswordIsRefusedAndNotRepeated(String extract) {
        assertThatThrownBy(() -> parse(extract, Map.of()))
                .hasMessageContaining("pipeline.yaml line 6")
                .hasMessageNotContaining("hunter22");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://db:5432/shop?user=etl@corp",
                "jdbc:postgresql://[::1]:5432/passwords",
                "jdbc:sqlserver://db:1433;user=etl@corp",
                "jdbc:oracle:thin:@//db:1521/shop",
                "jdbc:sqlite:a;password=b.db"
            })
    void aUrlWithoutOneIsTaken(String url) {
        assertThat(parse("{table: t, url: '" + url + "'}", Map.of()).url()).isEqualTo(url);
    }

    @Test
    void variablesFillTheUrlAndTheUser() {
        Database database = parse(
                "{table: t, url: 'jdbc:postgresql://${host}/shop?ssl=true', user: '${host}$1'}", Map.of("host", "eu"));
        assertThat(database.url()).isEqualTo("jdbc:postgresql://eu/shop?ssl=true");
        assertThat(database.user()).isEqualTo("eu$1");
        assertThat(database).hasToString("jdbc:postgresql://eu/shop");
        assertThatThrownBy(() -> parse("{table: t, url: 'jdbc:postgresql://${hots}/shop'}", Map.of()))
                .hasMessageContaining("Did you mean host?");
        assertThatThrownBy(() -> parse("{table: t, url: 'postgresql://db/shop'}", Map.of()))
                .hasMessageContaining("must be a JDBC URL");
    }
}
