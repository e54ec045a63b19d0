package io.lakesmith.spec;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Translates a glob into regular expressions whose only groups are its dates. */
final class GlobTranslation {
    private static final String DATE = "{date}";

    private final String glob;
    private final StringBuilder regex = new StringBuilder();
    private int at;
    private int openBraces;
    private boolean depthVaries;
    private boolean dateSeen;
    private @Nullable String datedFolder;

    GlobTranslation(String glob) {
        this.glob = glob;
        while (at < glob.length()) {
            translateNext();
        }
        if (openBraces > 0) {
            throw unclosed('{');
        }
    }

    Pattern path() {
        try {
            return Pattern.compile(regex.toString(), Pattern.DOTALL);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(
                    "\"" + glob + "\" has an empty or backward range in [ ]. Write \\[ for a bracket in a name.", e);
        }
    }

    /** Matches the start of a path up to the folder that settles its date, or null if no folder at a fixed depth does. */
    @Nullable
    Pattern datedFolder() {
        return datedFolder == null ? null : Pattern.compile(datedFolder, Pattern.DOTALL);
    }

    private void translateNext() {
        boolean startsName = at == 0 || "/{,".indexOf(glob.charAt(at - 1)) >= 0;
        if (take(DATE)) {
            dateSeen |= openBraces == 0;
            regex.append("([0-9]{4}-[0-9]{2}-[0-9]{2})");
        } else if (startsName && take("**/")) {
            depthVaries = true;
            regex.append("(?:.*/)?");
        } else if (take("**")) {
            depthVaries = true;
            regex.append(".*");
        } else if (take("*")) {
            regex.append("[^/]*");
        } else if (take("?")) {
            regex.append("[^/]");
        } else if (take("[")) {
            characterClass();
        } else if (take("{")) {
            openBraces++;
            regex.append("(?:");
        } else if (openBraces > 0 && take(",")) {
            regex.append('|');
        } else if (openBraces > 0 && take("}")) {
            openBraces--;
            regex.append(')');
        } else if (take("/")) {
            endOfFolder();
        } else {
            literal();
        }
    }

    private void endOfFolder() {
        regex.append('/');
        depthVaries |= openBraces > 0;
        if (dateSeen && !depthVaries && datedFolder == null) {
            datedFolder = regex.toString();
        }
    }

    private void characterClass() {
        regex.append(take("!") || take("^") ? "(?!/)[^" : "(?!/)[");
        while (!take("]")) {
            if (at == glob.length()) {
                throw unclosed('[');
            }
            if (take("-")) {
                regex.append('-');
            } else {
                literal();
            }
        }
        regex.append(']');
    }

    private void literal() {
        if (glob.charAt(at) == '\\' && at + 1 < glob.length()) {
            at++;
        }
        int character = glob.codePointAt(at);
        at += Character.charCount(character);
        regex.append("\\x{").append(Integer.toHexString(character)).append('}');
    }

    private boolean take(String token) {
        boolean found = glob.startsWith(token, at);
        at += found ? token.length() : 0;
        return found;
    }

    private IllegalArgumentException unclosed(char bracket) {
        return new IllegalArgumentException("\"" + glob + "\" never closes its " + bracket + ". Close it, or write \\"
                + bracket + " if it is part of a name.");
    }
}
