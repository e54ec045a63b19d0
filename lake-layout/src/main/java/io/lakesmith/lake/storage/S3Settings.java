package io.lakesmith.lake.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/**
 * Fills in S3A's settings from the standard AWS variables. Whatever the user or the site's configuration files set
 * stays as it is.
 */
final class S3Settings {
    private static final String PREFIX = "fs.s3a.";
    private static final Pattern ENDPOINT_SETTING = Pattern.compile("fs\\.s3a\\.(bucket\\..+\\.)?endpoint");
    private static final Pattern AMAZON = Pattern.compile("(?i)(https?://)?[^/]*\\.amazonaws\\.com(\\.cn)?(:\\d+)?/?");

    /** S3A's own limits multiply to a quarter of an hour against a dead endpoint. Throttling is retried apart from these. */
    private static final Map<String, String> BOUNDED_RETRIES = Map.of(
            "attempts.maximum", "3",
            "retry.limit", "2",
            "connection.establish.timeout", "5000",
            "connection.timeout", "30000");

    private final Configuration configuration;
    private final Map<String, String> environment;

    private S3Settings(Configuration configuration, Map<String, String> environment) {
        this.configuration = configuration;
        this.environment = environment;
    }

    static void fillIn(Configuration configuration, Map<String, String> environment) {
        new S3Settings(configuration, environment).fillIn();
    }

    private void fillIn() {
        variable("AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL").ifPresent(url -> offer("endpoint", url));
        variable("AWS_REGION", "AWS_DEFAULT_REGION").ifPresent(region -> offer("endpoint.region", region));
        if (!isGiven("access.key") && !isGiven("secret.key")) {
            // As settings, the keys also reach executors, which do not share the driver's environment.
            variable("AWS_ACCESS_KEY_ID").ifPresent(key -> offer("access.key", key));
            variable("AWS_SECRET_ACCESS_KEY").ifPresent(key -> offer("secret.key", key));
            variable("AWS_SESSION_TOKEN").ifPresent(token -> offer("session.token", token));
        }
        BOUNDED_RETRIES.forEach((name, value) -> offer(name, value));

        Map<String, String> offers = new HashMap<>();
        for (String scope : scopesWithCustomEndpoint()) {
            Map.of(
                            "path.style.access",
                            "true",
                            "endpoint.region",
                            "us-east-1",
                            "aws.credentials.provider",
                            providers(false))
                    .forEach((name, value) -> {
                        if (!isGiven(name)) {
                            offers.put(scope + name, value);
                        }
                    });
        }
        offers.forEach((name, value) -> offer(name, value));
        offer(
                "aws.credentials.provider",
                providers(!variable("AWS_EC2_METADATA_DISABLED")
                        .map(Boolean::parseBoolean)
                        .orElse(false)));
    }

    /** The empty text for all buckets, and "bucket.NAME." for one. */
    private List<String> scopesWithCustomEndpoint() {
        List<String> scopes = new ArrayList<>();
        for (Map.Entry<String, String> setting : configuration) {
            Matcher name = ENDPOINT_SETTING.matcher(setting.getKey());
            if (name.matches()
                    && !setting.getValue().isBlank()
                    && !AMAZON.matcher(setting.getValue().strip()).matches()) {
                scopes.add(Objects.requireNonNullElse(name.group(1), ""));
            }
        }
        return scopes;
    }

    /** @param instanceRole whether to end at the cloud's metadata address, whose keys are for Amazon's S3 alone */
    private String providers(boolean instanceRole) {
        StringJoiner providers = new StringJoiner(",")
                .add("org.apache.hadoop.fs.s3a.TemporaryAWSCredentialsProvider")
                .add("org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider")
                .add("com.amazonaws.auth.EnvironmentVariableCredentialsProvider");
        variable("AWS_PROFILE")
                .ifPresent(profile -> providers.add("com.amazonaws.auth.profile.ProfileCredentialsProvider"));
        if (instanceRole) {
            variable("AWS_WEB_IDENTITY_TOKEN_FILE")
                    .ifPresent(file -> providers.add("com.amazonaws.auth.WebIdentityTokenCredentialsProvider"));
            providers.add("org.apache.hadoop.fs.s3a.auth.IAMInstanceCredentialsProvider");
        }
        return providers.toString();
    }

    private Optional<String> variable(String... names) {
        return Stream.of(names)
                .map(name -> environment.getOrDefault(name, "").strip())
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    private void offer(String name, String value) {
        if (!isGiven(name)) {
            configuration.set(PREFIX + name, value);
        }
    }

    private boolean isGiven(String name) {
        String[] sources = configuration.getPropertySources(PREFIX + name);
        return sources != null && !Arrays.equals(sources, new String[] {"core-default.xml"});
    }
}
