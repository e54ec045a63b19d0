package io.lakesmith.engine;

import io.lakesmith.base.Internal;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.LakeViews;
import io.lakesmith.spark.sql.ParsedQuery;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Sql;
import java.io.IOException;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Answers a user's own queries. */
@Internal
public record Queries(Workspace workspace) {
    private static final Pattern DESCRIBE =
            Pattern.compile("(?i)\\s*desc(?:ribe)?\\s+(?:table\\s+)?([\\w.`-]+)[\\s;]*");

    QueryResult query(String text) throws IOException {
        return query(new Sql(text, new Location("query", 1)));
    }

    public QueryResult query(Sql sql) throws IOException {
        Matcher describe = DESCRIBE.matcher(sql.text());
        ParsedQuery query = new ParsedQuery(
                workspace, describe.matches() ? new Sql("TABLE " + describe.group(1), sql.location()) : sql);
        Dataset<Row> rows = query.over(new LakeViews(workspace)::rowsOf);
        return new QueryResult(
                describe.matches() ? columnsOf(rows) : rows,
                AllStages.standings(workspace).warnings(query.relations()));
    }

    private static Dataset<Row> columnsOf(Dataset<Row> rows) {
        return rows.sparkSession()
                .createDataFrame(
                        Arrays.stream(rows.schema().fields())
                                .map(field -> RowFactory.create(
                                        field.name(), field.dataType().simpleString()))
                                .toList(),
                        new StructType().add("column", DataTypes.StringType).add("type", DataTypes.StringType));
    }
}
