package io.lakesmith.spark;

import io.lakesmith.base.Internal;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.catalyst.analysis.Analyzer;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.catalog.InMemoryCatalog;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.expressions.codegen.GenerateUnsafeRowJoiner;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/** Loads Spark's parser and analyser on another core while the context starts, which takes about as long. */
public final class SqlWarmUp {
    private static final String QUERY = """
            WITH t AS (
              SELECT a, month(d) AS m, count(*) AS n, sum(b) AS s, count(DISTINCT d) AS c
              FROM VALUES ('a', 1.5, DATE '2024-01-01') AS v(a, b, d) WHERE a IS NOT NULL AND b > 0 GROUP BY a, month(d))
            SELECT *, row_number() OVER (PARTITION BY a ORDER BY n DESC) AS r FROM t ORDER BY n DESC, a LIMIT 5
            """;

    private SqlWarmUp() {}

    /**
     * Two threads that initialise a circle of Scala objects from different ends wait for each other for ever. So what
     * both need is loaded first, and the caller gets on to SQL only once the other thread is done.
     */
    public static <T> T during(Supplier<T> startOfContext) {
        new SparkConf();
        SQLConf.get();
        Thread other = new Thread(SqlWarmUp::analyse, "lakesmith warm-up");
        other.setDaemon(true);
        other.start();
        try {
            return startOfContext.get();
        } finally {
            try {
                other.join();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Loads the compiler of generated code, which even a small aggregate needs. Spark must have started. */
    @Internal
    public static void compiler() {
        StructType row = new StructType().add("n", DataTypes.LongType);
        GenerateUnsafeRowJoiner.create(row, row);
    }

    private static void analyse() {
        try {
            // The settings would otherwise be looked for in the half-started context.
            SQLConf.withExistingConf(new SQLConf(), () -> {
                LogicalPlan parsed = new CatalystSqlParser().parsePlan(QUERY);
                return new Analyzer(new SessionCatalog(
                                new InMemoryCatalog(new SparkConf(), null), FunctionRegistry.builtin()))
                        .execute(parsed);
            });
        } catch (Exception | LinkageError e) {
            LoggerFactory.getLogger(SqlWarmUp.class).info("This Spark could not be warmed up", e);
        }
    }
}
