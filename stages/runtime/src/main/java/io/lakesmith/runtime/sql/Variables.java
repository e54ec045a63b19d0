package io.lakesmith.runtime.sql;

import io.lakesmith.base.Nearest;
import io.lakesmith.spec.Sql;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.analysis.NamedParameter;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Literal$;
import org.apache.spark.unsafe.types.UTF8String;

/** Binds ${name} as a value, after the SQL is parsed, so that no value can become SQL. */
record Variables(Map<String, Object> values) {
    private static final String NAME = "\\$\\{(\\w+)}";
    private static final Pattern VARIABLE = Pattern.compile(NAME);
    private static final Pattern TOKEN = Pattern.compile(
            "'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|`[^`]*+`|--[^\\n]*+|/\\*.*?\\*/|" + NAME,
            Pattern.DOTALL);

    /** The text with a parameter marker for each variable outside literals and comments. */
    static String marked(String sql) {
        return TOKEN.matcher(sql).replaceAll(token -> token.group(1) == null ? "$0" : " :$1 ");
    }

    /** The value for a marker, a text literal with its variables filled in, or else the same node. */
    Expression bind(Expression node, Sql sql) {
        if (node instanceof NamedParameter marker) {
            Object value = valueOf(marker.name(), sql);
            return Literal$.MODULE$.apply(
                    value instanceof Long number && number == number.intValue() ? (Object) number.intValue() : value);
        }
        if (node instanceof Literal literal
                && literal.value() instanceof UTF8String text
                && text.toString().contains("${")) {
            return Literal$.MODULE$.apply(VARIABLE.matcher(text.toString())
                    .replaceAll(variable -> values.containsKey(variable.group(1))
                            ? Matcher.quoteReplacement(
                                    valueOf(variable.group(1), sql).toString())
                            : "$0"));
        }
        return node;
    }

    private Object valueOf(String name, Sql sql) {
        Object value = values.get(name);
        if (value == null) {
            throw SqlErrors.wrong(
                    sql,
                    1,
                    "There is no variable " + name + " under vars in pipeline.yaml. "
                            + Nearest.hint(name, values.keySet()));
        }
        return value;
    }
}
