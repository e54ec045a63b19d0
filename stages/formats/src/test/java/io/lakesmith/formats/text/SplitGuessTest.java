package io.lakesmith.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.formats.Bytes;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.Reading;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplitGuessTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "7,plain,8",
                "7,\"quoted, \"\"too\"\"\",8",
                "7,6\" pipe 5\",8",
                "7,\"12 Main St\nAMES 50010\n(42.0, -93.6)\",8",
                "7,\"ends in a break\r\n\",8",
                "7,\"see\n1,fake,2\n3,fake,4\nend\",8",
                "7,8,\"see\n1,2,fake\n3,4,fake\"",
                "\"7\",\"say \"\"hi\"\"\n\"\"there\"\", you\",\"8\""
            })
    void aSplitGuessesItsStartRightly(String record) {
        Bytes file = Bytes.of("file", "id,a,b\n" + (record + "\n").repeat(300));
        Reading.InSplits result = Reading.inSplits(file, ReadOptions.DETECT, 101);
        assertThat(result.reading().rows()).hasSize(300);
        assertThat(result.wrongGuesses()).isZero();
    }
}
