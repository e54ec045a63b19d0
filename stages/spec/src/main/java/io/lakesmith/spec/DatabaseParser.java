package io.lakesmith.spec;

import java.util.List;
import java.util.regex.Pattern;

/** Reads the keys that name a database. Its messages quote no value, as a password may stand where it should not. */
final class DatabaseParser {
    private static final Pattern URL = Pattern.compile("(?s)jdbc:[A-Za-z0-9_.-]+:.+");
    /** As a parameter, before the host, or in Oracle's user/password@host. */
    private static final Pattern PASSWORD_IN_URL = Pattern.compile(
            "(?i)[?&;:,(]\\s*[\\w.]*(password\\d?|passwd|pwd|secret|token)\\s*=|://[^/?;@:]*:[^?;]*@|:(thin|oci8?):[^@/]+/[^@]+@");

    private static final String REMEDY =
            " Put it in an environment variable, and name that, as in password_env: SHOP_PASSWORD.";

    private DatabaseParser() {}

    /** A mapping that may name a database. */
    static YamlMapping mapping(YamlValue value, List<String> keys) {
        if (value.isScalar()) {
            throw value.mistake(
                    value.path() + " must be a mapping with keys such as " + keys.get(0) + " and " + keys.get(1) + ".");
        }
        YamlValue password = value.entries().get("password");
        if (password != null) {
            throw password.mistake("no password may stand in pipeline.yaml." + REMEDY);
        }
        return value.mapping(keys);
    }

    /** Whether the value is meant as a database's address, rightly or not. */
    static boolean namesDatabase(String address) {
        return address.matches("(?is)(jdbc:|(postgres(ql)?|mysql|mariadb|sqlite|mssql|sqlserver|oracle)(\\+\\w+)?:).*");
    }

    /** @param urlKey the key of the mapping that holds the URL */
    static Database parse(YamlMapping mapping, String urlKey, Variables variables) {
        Part<String> url = mapping.readRequired(urlKey, written -> url(written, variables));
        String user = mapping.read("user", variables::fill).orElse(null);
        String passwordEnv =
                mapping.read("password_env", DatabaseParser::variableName).orElse(null);
        return new Database(
                url.get(), user, passwordEnv, mapping.require(urlKey).location());
    }

    private static String url(YamlValue written, Variables variables) {
        String url = variables.fill(written);
        if (!url.startsWith("jdbc:sqlite:") && PASSWORD_IN_URL.matcher(url).find()) {
            throw written.mistake(written.path() + " holds a password." + REMEDY);
        }
        if (!URL.matcher(url).matches()) {
            throw written.mistake(written.path()
                    + " must be a JDBC URL, such as jdbc:postgresql://HOST/DATABASE or jdbc:sqlite:FILE.");
        }
        return url;
    }

    private static String variableName(YamlValue name) {
        if (!name.text().matches("[A-Za-z_][A-Za-z0-9_]*")) {
            throw name.mistake(name.path() + " must be the name of an environment variable, with no $ before it,"
                    + " as in password_env: SHOP_PASSWORD.");
        }
        return name.text();
    }
}
