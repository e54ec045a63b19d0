package io.lakesmith.runtime.sql;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Quarantine;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.TableState;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.rows.TableFiles;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spark.Frames;
import io.lakesmith.spark.sql.ParsedQuery;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.Sql;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The lake's tables as SQL sees them. A table's period column is an aid to storage, and is left out. */
public final class LakeViews {
    private final Workspace workspace;

    public LakeViews(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Runs a user's query over the lake as it stands. */
    public Dataset<Row> query(Sql sql) {
        return new ParsedQuery(workspace, sql).over(this::rowsOf);
    }

    /** @param name a qualified table name, or that of a view */
    public Dataset<Row> named(String name) {
        return rowsOf(Relation.parse(name));
    }

    @Internal
    public Dataset<Row> rowsOf(Relation relation) {
        return rowsOf(relation, file -> true);
    }

    /** @param files those of a table that are read */
    @Internal
    public Dataset<Row> rowsOf(Relation relation, Predicate<DataFile> files) {
        if (relation instanceof Relation.OfPipeline other) {
            return rowsOf(new OtherTables(workspace.lake()).get(other), files);
        }
        if (relation instanceof Relation.CheckFailures) {
            return CheckFailures.rows(workspace);
        }
        return relation instanceof Relation.OfTable table ? table(table.id(), files) : rejects();
    }

    public Dataset<Row> table(TableId id) {
        return table(id, file -> true);
    }

    /** The rows of some of a table's files. */
    public Dataset<Row> table(TableId id, Predicate<DataFile> files) {
        return rowsOf(workspace.lake().table(id), files);
    }

    private Dataset<Row> rowsOf(Table table, Predicate<DataFile> files) {
        TableContent content = table.content()
                .orElseThrow(() -> LakesmithException.usage(table.id() + " is not in the lake at "
                        + Storage.show(workspace.lake().root())
                        + " yet. Build it with lakesmith run, or name another --lake."));
        return of(
                table.folder(),
                content.withFiles(content.files().stream().filter(files).toList()));
    }

    /** Rows in files that need not be committed yet. */
    public Dataset<Row> of(Path folder, TableContent content) {
        Dataset<Row> rows = TableFiles.read(workspace.spark(), folder, content);
        return rows.drop(periodColumns(content).toArray(String[]::new));
    }

    static List<String> periodColumns(TableContent content) {
        return Arrays.stream(DatePartition.Grain.values())
                .map(DatePartition.Grain::column)
                .filter(content.partitionColumns()::contains)
                .toList();
    }

    public Dataset<Row> rejects() {
        Dataset<Row> all = empty(workspace.spark(), Quarantine.SCHEMA);
        for (TableId id : quarantined(workspace.pipeline())) {
            Table table = workspace.lake().table(id);
            List<DataFile> files = table.state().map(TableState::rejectFiles).orElse(List.of());
            if (!files.isEmpty()) {
                all = all.union(TableFiles.read(
                        workspace.spark(), table.quarantineFolder(), TableContent.of(Quarantine.SCHEMA, files)));
            }
        }
        return all;
    }

    /** The tables whose rejects the view shows. */
    public static List<TableId> quarantined(Pipeline pipeline) {
        return PipelineTables.behind(pipeline, Relation.REJECTS);
    }

    public static Dataset<Row> empty(SparkSession spark, StructType schema) {
        return Frames.empty(spark, schema);
    }
}
