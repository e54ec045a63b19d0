package io.lakesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatDetectionTest {
    private static String format(String name, String text) throws IOException {
        return FileReading.detect(Bytes.of(name, text.replace("/", "\n")), ReadOptions.DETECT)
                .format();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"a\":1}/{\"a\":2}",
                " [{\"a\":1},/{\"a\":2}]",
                "[/ {/\"a\":1}]",
                "[]",
                "{/\"a\": [1],/\"b\": 2}",
                "{\"a\":[1],\"b\":2}/{\"a\":[1],\"b\":2}"
            })
    void jsonIsRecognisedUnderAnyName(String text) throws IOException {
        assertThat(format("export.txt", text)).startsWith("json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[id],[name]/1,a",
                "{id},name/1,a",
                "[2024] Sales/id,name/1,a",
                "{\"a\":1};5/{\"a\":2};6",
                "PAR1,PAR2/1,2",
                "BZh,b/1,2",
                "PK,name/1,a"
            })
    void delimitedTextMayStartLikeAnotherFormat(String text) throws IOException {
        assertThat(format("export.txt", text)).isEqualTo("delimited");
    }

    @ParameterizedTest
    @CsvSource({
        "d0cf11e0a1b11ae1, old Excel",
        "255044462d312e34, PDF",
        "fd377a585a00, xz",
        "7f454c46020101000000000000000000, binary data"
    })
    void otherContentIsNamedInItsRefusal(String hex, String kind) {
        assertThatThrownBy(() -> Reading.of(new Bytes("file.csv", HexFormat.of().parseHex(hex))))
                .isInstanceOf(RefusedFileException.class)
                .hasMessageContaining(kind);
    }

    @Test
    void anErrorPageIsNotReadAsATable() {
        assertThatThrownBy(() -> Reading.of("<!DOCTYPE html>\n<html>Not found</html>\n"))
                .hasMessageContaining("HTML");
    }
}
