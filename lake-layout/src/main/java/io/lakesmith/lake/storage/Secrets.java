package io.lakesmith.lake.storage;

import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;

/** Keeps keys and passwords out of messages. Logs are shared by the whole process, so what is remembered is too. */
public final class Secrets {
    private static final String MASK = "***";
    /** Anything shorter is a switch or a number far more often than a secret, and masking it would garble the text. */
    private static final int SHORTEST = 6;

    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i)secret|passw(or)?d|token(?![a-z])|(access|account|api|encryption|private)[._-]?key");
    private static final Pattern POINTS_TO_A_SECRET = Pattern.compile("(?i)(file|path|dir|provider|ur[il]|enabled)$");
    private static final Pattern USER_IN_URI = Pattern.compile("(?<=://)[^\\s/:@]+:(?!\\d+/)[^\\s@]+@");
    private static final Pattern SECRET_PARAMETER =
            Pattern.compile("(?i)\\b(X-Amz-(?:Credential|Signature|Security-Token)=|sig=|password=)[^\\s&;,\"']+");

    /** Longest first, so that a secret that holds another is masked whole. */
    private static final Set<String> KNOWN = new ConcurrentSkipListSet<>(
            Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    static {
        remember(System.getenv());
    }

    private Secrets() {}

    /** From now on {@link #redact} masks the values of those settings or variables whose names mark them as secret. */
    public static void remember(Map<String, String> settings) {
        settings.forEach((name, value) -> {
            if (isSecret(name) && value.strip().length() >= SHORTEST) {
                KNOWN.add(value.strip());
            }
        });
    }

    /** Whether a setting or variable of this name holds a secret. */
    public static boolean isSecret(String name) {
        return SECRET_NAME.matcher(name).find()
                && !POINTS_TO_A_SECRET.matcher(name).find();
    }

    /** The text without the values of secret variables and settings, and without credentials in URIs. */
    public static String redact(String text) {
        String redacted = USER_IN_URI.matcher(text).replaceAll(MASK + "@");
        for (String secret : KNOWN) {
            redacted = redacted.replace(secret, MASK);
        }
        return SECRET_PARAMETER.matcher(redacted).replaceAll("$1" + MASK);
    }
}
