package io.lakesmith.runtime.options;

import java.time.Duration;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Reads a length of time such as 90s, 10m, 2h or 7d. A bare number is seconds. */
public final class Durations implements CommandLine.ITypeConverter<Duration> {
    private static final Pattern FORM = Pattern.compile("(\\d{1,5})\\s*(s|sec|m|min|h|d)?");

    @Override
    public Duration convert(String text) {
        Matcher match = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            throw new CommandLine.TypeConversionException(
                    "\"" + text + "\" is not a length of time. Write it like 30s, 10m, 2h or 7d.");
        }
        long amount = Long.parseLong(match.group(1));
        return switch (Objects.requireNonNullElse(match.group(2), "s")) {
            case "m", "min" -> Duration.ofMinutes(amount);
            case "h" -> Duration.ofHours(amount);
            case "d" -> Duration.ofDays(amount);
            default -> Duration.ofSeconds(amount);
        };
    }
}
