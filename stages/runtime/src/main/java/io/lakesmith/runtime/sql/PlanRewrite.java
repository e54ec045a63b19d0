package io.lakesmith.runtime.sql;

import io.lakesmith.lake.rows.Scala;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.UnresolvedWith;
import scala.Tuple2;

/** Visits every node of a parsed plan from the leaves up, also inside WITH clauses and subqueries. */
record PlanRewrite(UnaryOperator<LogicalPlan> onPlan, UnaryOperator<Expression> onExpression) {
    LogicalPlan plan(LogicalPlan node) {
        LogicalPlan rewritten =
                (LogicalPlan) ((LogicalPlan) node.mapChildren(this::plan)).mapExpressions(this::expression);
        if (rewritten instanceof UnresolvedWith with) {
            rewritten = new UnresolvedWith(
                    with.child(),
                    Scala.seq(Scala.list(with.cteRelations()).stream()
                            .map(named -> new Tuple2<>(named._1(), (SubqueryAlias) plan(named._2())))
                            .toList()));
        }
        return onPlan.apply(rewritten);
    }

    Expression expression(Expression node) {
        Expression rewritten = node.mapChildren(this::expression);
        return onExpression.apply(
                rewritten instanceof SubqueryExpression subquery
                        ? subquery.withNewPlan(plan(subquery.plan()))
                        : rewritten);
    }
}
