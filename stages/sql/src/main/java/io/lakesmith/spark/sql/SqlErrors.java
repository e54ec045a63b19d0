package io.lakesmith.spark.sql;

import io.lakesmith.base.LakesmithException;
import io.lakesmith.spec.DefinitionException;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Mistake;
import io.lakesmith.spec.Sql;
import org.apache.spark.sql.AnalysisException;

/** Words Spark's complaints about SQL with the file and the line of the pipeline. */
final class SqlErrors {
    private SqlErrors() {}

    interface Step<T> {
        T run() throws AnalysisException;
    }

    /** Runs an analysis, and turns its failure into a usage error at the SQL's place. */
    static <T> T at(Sql sql, Step<T> analysis) {
        try {
            return analysis.run();
        } catch (AnalysisException wrong) {
            int line = wrong.line().isDefined() ? (Integer) wrong.line().get() : 1;
            throw new DefinitionException(new Mistake(place(sql, line), plain(wrong.message())), wrong);
        } catch (AssertionError failed) {
            // Spark has no way to hand over such a column, and finds that out by an assertion.
            if (String.valueOf(failed.getMessage()).contains("at least one `BoundReference`")) {
                throw wrong(
                        sql,
                        1,
                        "A column is a struct with no fields, which cannot be stored or shown. Give it a field, or leave it out.");
            }
            throw failed;
        }
    }

    static LakesmithException wrong(Sql sql, int line, String problem) {
        return place(sql, line).mistake(problem);
    }

    private static Location place(Sql sql, int line) {
        return new Location(sql.location().file(), sql.location().line() + line - 1);
    }

    private static String plain(String message) {
        return message.strip()
                .lines()
                .findFirst()
                .orElse("")
                .replaceFirst("^\\[[A-Z_.0-9]+] ", "")
                .replaceFirst(
                        "A column or function parameter with name (.*) cannot be resolved", "There is no column $1");
    }
}
