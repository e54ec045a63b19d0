package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.io.Serializable;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How old a source's newest data may be before a run warns, and before it fails. At least one is set. */
@Internal
public record Fresh(@Nullable Duration warn, @Nullable Duration fail) implements Serializable {
    private static final Pattern LENGTH = Pattern.compile("(?i)([0-9]{1,6}) *(s|m|min|h|d|w)");

    static Fresh parse(YamlValue value) {
        String form = "a mapping such as {warn: 26h, fail: 3d}";
        if (value.isScalar()) {
            throw value.mustBe(form);
        }
        YamlMapping limits = value.mapping(Keys.FRESH);
        Duration warn = limits.read("warn", Fresh::length).orElse(null);
        Duration fail = limits.read("fail", Fresh::length).orElse(null);
        if (warn == null && fail == null) {
            throw value.mustBe(form);
        }
        if (warn != null && fail != null && warn.compareTo(fail) > 0) {
            throw value.mistake(value.path() + " would fail before it warns. Make warn the shorter time.");
        }
        return new Fresh(warn, fail);
    }

    private static Duration length(YamlValue value) {
        return lengthOf(value.text())
                .orElseThrow(() -> value.mustBe("a length of time with its unit, such as 90m, 26h, 3d or 2w"));
    }

    static Optional<Duration> lengthOf(String text) {
        Matcher length = LENGTH.matcher(text.strip());
        if (!length.matches()) {
            return Optional.empty();
        }
        long amount = Long.parseLong(length.group(1));
        return Optional.of(
                switch (length.group(2).toLowerCase(Locale.ROOT)) {
                    case "s" -> Duration.ofSeconds(amount);
                    case "h" -> Duration.ofHours(amount);
                    case "d" -> Duration.ofDays(amount);
                    case "w" -> Duration.ofDays(7 * amount);
                    default -> Duration.ofMinutes(amount);
                });
    }
}
