package io.lakesmith.spec;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PassedOverTest {
    @ParameterizedTest
    @CsvSource(textBlock = """
            in/.DS_Store, hidden file
            .git/config, in a hidden folder
            .git/, in a hidden folder
            in/_SUCCESS, marker file
            __MACOSX/a.csv, in a folder of the operating system
            out/_temporary/0/part-0, in another job's working folder
            ~$book.xlsx, Office lock file
            .~lock.a.csv#, Office lock file
            a.csv.crdownload, upload in progress
            a.csv._COPYING_, upload in progress
            """)
    void saysWhyAFileIsNoData(String path, String reason) {
        assertThat(PassedOver.reason(path)).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"_orders.csv", "_2024/a.csv", "_SUCCESS.csv", "a.part.csv", "part-00000", "tmp/a.csv", "in/"})
    void leavesDataAlone(String path) {
        assertThat(PassedOver.reason(path)).isEmpty();
    }
}
