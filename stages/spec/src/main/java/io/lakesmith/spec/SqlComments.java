package io.lakesmith.spec;

/** Finds the comments of Spark SQL, which nest and do not start inside quotes. */
final class SqlComments {
    private SqlComments() {}

    /** The SQL with each comment replaced by spaces, so that offsets and lines stay as they are. */
    static String blank(String sql) {
        char[] code = sql.toCharArray();
        int at = 0;
        while (at < code.length) {
            if (code[at] == '\'' || code[at] == '"' || code[at] == '`') {
                at = endOfQuoted(sql, at);
            } else if (sql.startsWith("--", at) || sql.startsWith("/*", at)) {
                for (int end = endOfComment(sql, at); at < end; at++) {
                    code[at] = code[at] == '\n' ? '\n' : ' ';
                }
            } else {
                at++;
            }
        }
        return new String(code);
    }

    private static int endOfQuoted(String sql, int start) {
        char quote = sql.charAt(start);
        boolean raw = start > 0
                && Character.toLowerCase(sql.charAt(start - 1)) == 'r'
                && (start == 1 || !Character.isJavaIdentifierPart(sql.charAt(start - 2)));
        int at = start + 1;
        while (at < sql.length() && sql.charAt(at) != quote) {
            at += sql.charAt(at) == '\\' && quote != '`' && !raw ? 2 : 1;
        }
        return at + 1;
    }

    private static int endOfComment(String sql, int start) {
        if (sql.startsWith("--", start)) {
            int lineEnd = sql.indexOf('\n', start);
            return lineEnd < 0 ? sql.length() : lineEnd;
        }
        int at = start + 2;
        int depth = 1;
        while (depth > 0 && at < sql.length()) {
            int change = sql.startsWith("/*", at) ? 1 : sql.startsWith("*/", at) ? -1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        }
        return at;
    }
}
