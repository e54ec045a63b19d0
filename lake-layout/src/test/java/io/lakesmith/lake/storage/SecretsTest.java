package io.lakesmith.lake.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lakesmith.base.LakesmithException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
    @Test
    void masksTheValuesOfSecretSettingsAndVariables() {
        Storage.open(Map.of("fs.s3a.bucket.shop.secret.key", "set/ting+1"), Map.of("AWS_SESSION_TOKEN", "variable-2"));

        assertThat(Secrets.redact("a set/ting+1 b variable-2")).isEqualTo("a *** b ***");
    }

    @Test
    void masksASecretThatHoldsAnotherWhole() {
        Secrets.remember(Map.of("A_PASSWORD", "inner-part", "B_PASSWORD", "an-inner-part-and-more"));

        assertThat(Secrets.redact("an-inner-part-and-more")).isEqualTo("***");
    }

    @Test
    void leavesSwitchesAndPointersToSecretsReadable() {
        Secrets.remember(
                Map.of("USE_TOKEN", "true", "AWS_WEB_IDENTITY_TOKEN_FILE", "/run/identity", "TOKENIZER", "simple"));

        assertThat(Secrets.redact("true /run/identity simple")).isEqualTo("true /run/identity simple");
    }

    @ParameterizedTest
    @CsvSource({
        "s3a://KEY:se/cr+et@bucket/lake, s3a://***@bucket/lake",
        "http://store/a?X-Amz-Signature=abc&x=1, http://store/a?X-Amz-Signature=***&x=1",
        "hdfs://node:8020/home/me@example.org, hdfs://node:8020/home/me@example.org",
        "abfs://container@account/lake, abfs://container@account/lake"
    })
    void masksCredentialsInUrisAndNothingElse(String text, String redacted) {
        assertThat(Secrets.redact(text)).isEqualTo(redacted);
    }

    @Test
    void refusesALocationWithCredentialsWithoutRepeatingThem() {
        assertThatThrownBy(() -> Storage.open(Map.of(), Map.of()).locate("s3://KEY:hidden@bucket/lake"))
                .isInstanceOf(LakesmithException.class)
                .hasMessageContaining("AWS_SECRET_ACCESS_KEY")
                .hasMessageNotContaining("hidden");
    }
}
