package io.lakesmith.spark.sql;

import io.lakesmith.base.Internal;
import io.lakesmith.spec.Sql;
import io.lakesmith.spec.SqlText;
import org.apache.spark.sql.catalyst.parser.ParserInterface;

/** Refuses SQL that does not parse. It looks up no table, column or variable. */
@Internal
public record Syntax(SqlContext context) {
    public void checkQuery(Sql sql) {
        SqlErrors.at(sql, () -> parser().parsePlan(new SqlText(sql.text()).marked()));
    }

    public void checkExpression(Sql sql) {
        SqlErrors.at(sql, () -> parser().parseExpression(new SqlText(sql.text()).marked()));
    }

    private ParserInterface parser() {
        return context.spark().sessionState().sqlParser();
    }
}
