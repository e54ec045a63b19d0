package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Spark SQL cut into tokens, by the rules of Spark's own lexer. That one cannot serve: it does not know
 * {@code ${name}}, and definitions are read and compared without Spark.
 */
@Internal
public final class SqlText {
    /** A variable, with its name as the first group. */
    public static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

    private static final Set<String> TIME_TYPES = Set.of("date", "timestamp", "timestamp_ntz", "timestamp_ltz");

    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final Pattern CLOSED = Pattern.compile(
            "\\w++|`[^`]*+`|[rR]('[^']*+'|\"[^\"]*+\")|'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"",
            Pattern.DOTALL);

    /** In the order in which they are tried. An unclosed quote runs to the end. */
    private enum Kind {
        SPACE("\\s++"),
        LINE_COMMENT("--(?:\\\\\\n|[^\\r\\n])*+"),
        BLOCK_COMMENT("/\\*(?!\\+)"),
        TEXT("[rR]'[^']*+'?|[rR]\"[^\"]*+\"?|'(?:[^'\\\\]++|\\\\.)*+'?|\"(?:[^\"\\\\]++|\\\\.)*+\"?"),
        NAME("\\w++|`[^`]*+`?"),
        MARKER(VARIABLE.pattern()),
        SIGN(".");

        @SuppressWarnings("ImmutableEnumChecker")
        private final Pattern pattern;

        Kind(String pattern) {
            this.pattern = Pattern.compile(pattern, Pattern.DOTALL);
        }
    }

    private record Token(Kind kind, int start, String text) {
        int end() {
            return start + text.length();
        }

        String name() {
            return text.replace("`", "");
        }

        String lowerName() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * What stands before a semicolon, or after the last, without the spaces and comments around it.
     *
     * @param start where the text begins; it is empty if there was nothing else
     * @param next where what follows the semicolon begins; the end, if there is none
     */
    public record Statement(String text, int start, int next, boolean ended) {}

    private final String sql;
    private int unclosed = -1;
    /** Without spaces and comments. */
    private final List<Token> tokens = new ArrayList<>();

    public SqlText(String sql) {
        this.sql = sql;
        for (int at = 0; at < sql.length(); ) {
            Token token = tokenAt(at);
            if (token.kind != Kind.SPACE && token.kind != Kind.LINE_COMMENT && token.kind != Kind.BLOCK_COMMENT) {
                tokens.add(token);
            }
            if (isUnclosed(token) && unclosed < 0) {
                unclosed = at;
            }
            at = token.end();
        }
    }

    /** The text cut at its semicolons. Only the last piece, which is always there, has not ended. */
    public List<Statement> statements() {
        List<Statement> statements = new ArrayList<>();
        int first = 0;
        for (int i = 0; i <= tokens.size(); i++) {
            boolean ended = i < tokens.size();
            if (!ended || tokens.get(i).text.equals(";")) {
                int next = ended ? tokens.get(i).end() : sql.length();
                int start = first < i ? tokens.get(first).start : next;
                int end = first < i ? tokens.get(i - 1).end() : next;
                statements.add(new Statement(sql.substring(start, end), start, next, ended));
                first = i + 1;
            } else if (i == first && tokens.get(i).text.equals(BYTE_ORDER_MARK)) {
                first++;
            }
        }
        return statements;
    }

    /** Where a quote or a comment opens that is never closed. */
    public OptionalInt unclosed() {
        return unclosed < 0 ? OptionalInt.empty() : OptionalInt.of(unclosed);
    }

    private boolean isUnclosed(Token token) {
        return switch (token.kind) {
            case BLOCK_COMMENT -> endOfComment(token.start + "/*".length()).isEmpty();
            case TEXT, NAME ->
                token.end() >= sql.length() - 1 && !CLOSED.matcher(token.text).matches();
            default -> false;
        };
    }

    /** The SQL with spaces for its comments, so that offsets and lines stay as they are. */
    String withoutComments() {
        StringBuilder code = new StringBuilder();
        sql.chars().forEach(letter -> code.append(letter == '\n' ? '\n' : ' '));
        tokens.forEach(token -> code.replace(token.start, token.end(), token.text));
        return code.toString();
    }

    /** The names that it writes as {@code ${name}}, also inside quotes, or as {@code :name}. */
    public Set<String> variables() {
        Set<String> names = new TreeSet<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            VARIABLE.matcher(token.text).results().forEach(variable -> names.add(variable.group(1)));
            if (token.kind == Kind.NAME && i > 0 && tokens.get(i - 1).text.equals(":")) {
                names.add(token.name());
            }
        }
        return names;
    }

    /** The names, in lower case, that stand before an opening bracket. */
    public List<String> calls() {
        return IntStream.range(1, tokens.size())
                .filter(i -> tokens.get(i).text.equals("(") && tokens.get(i - 1).kind == Kind.NAME)
                .mapToObj(i -> tokens.get(i - 1).lowerName())
                .toList();
    }

    /** What stands between the quotes of each literal such as {@code DATE '2024-03-01'}. */
    public List<String> timeLiterals() {
        return IntStream.range(0, tokens.size())
                .filter(this::isTimeLiteral)
                .mapToObj(i -> tokens.get(i).text.replaceAll("^[rR]?['\"]|['\"]$", ""))
                .toList();
    }

    /**
     * The SQL as Spark can parse it, on the same lines. {@code ${name}} becomes a parameter marker. The parser reads a
     * date or time literal at once, so one that holds a variable becomes a cast, whose text can be filled in later.
     */
    public String marked() {
        StringBuilder marked = new StringBuilder(sql);
        for (int i = tokens.size() - 1; i >= 0; i--) {
            Token token = tokens.get(i);
            if (token.kind == Kind.MARKER) {
                marked.replace(token.start, token.end(), " :" + token.text.replaceAll("\\W", "") + " ");
            } else if (isTimeLiteral(i) && VARIABLE.matcher(token.text).find()) {
                Token type = tokens.get(i - 1);
                marked.insert(token.end(), " AS " + type.text + ")").replace(type.start, type.end(), "CAST(");
            }
        }
        return marked.toString();
    }

    private boolean isTimeLiteral(int index) {
        return index > 0
                && tokens.get(index).kind == Kind.TEXT
                && TIME_TYPES.contains(tokens.get(index - 1).lowerName());
    }

    private Token tokenAt(int start) {
        for (Kind kind : Kind.values()) {
            Matcher found = kind.pattern.matcher(sql).region(start, sql.length());
            if (found.lookingAt()) {
                int end = kind == Kind.BLOCK_COMMENT ? endOfComment(found.end()).orElse(sql.length()) : found.end();
                return new Token(kind, start, sql.substring(start, end));
            }
        }
        throw new IllegalStateException("Any character is a sign");
    }

    /** Comments nest, but a hint opens none. */
    private OptionalInt endOfComment(int inside) {
        int at = inside;
        int depth = 1;
        while (depth > 0 && at < sql.length()) {
            int change = sql.startsWith("/*", at) && !sql.startsWith("/*+", at) ? 1 : sql.startsWith("*/", at) ? -1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        }
        return depth > 0 ? OptionalInt.empty() : OptionalInt.of(at);
    }
}
