package io.lakesmith.runtime.sql;

import io.lakesmith.base.Internal;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Periods;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableState;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spark.sql.DateLineage;
import io.lakesmith.spark.sql.GoldColumns;
import io.lakesmith.spark.sql.Repeatability;
import io.lakesmith.spark.sql.SplitQuery;
import io.lakesmith.spec.DatePartition;
import io.lakesmith.spec.GoldTable;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.SilverTable;
import io.lakesmith.spec.TableLayout;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Whether a gold table can follow change, by periods or by partial results, as far as its definition tells. */
@Internal
public final class Increments {
    public static final String ALL_TOGETHER = "all rows are computed together";

    private Increments() {}

    /** What rules out both ways, whatever the plan. */
    public static Optional<String> ruledOut(GoldTable table, Repeatability repeatability) {
        return repeatability.queryVaries()
                ? Optional.of("its SQL depends on the clock or on chance")
                : Optional.ofNullable(table.model()).map(model -> ALL_TOGETHER);
    }

    /** Refuses a table with {@code incremental: required} that any change would rebuild whole. */
    public static void checkRequired(
            Workspace workspace, GoldTable table, Dataset<Row> query, Function<Relation, Dataset<Row>> rowsOf) {
        if (!table.incrementalRequired()) {
            return;
        }
        Optional<String> obstacle = ruledOut(
                        table,
                        Repeatability.of(
                                workspace, table, query, GoldColumns.of(workspace, table, query.schema()), rowsOf))
                .or(() -> unproven(workspace, table, query));
        if (obstacle.isPresent()) {
            throw table.location()
                    .mistake("gold." + table.name()
                            + " has incremental: required, but every change would rebuild it whole, because "
                            + obstacle.get()
                            + ". Rewrite the query, or remove that key.");
        }
    }

    private static Optional<String> unproven(Workspace workspace, GoldTable table, Dataset<Row> query) {
        Optional<String> byFiles = new SplitQuery(query, read -> sizeOf(workspace, read)).obstacle();
        DatePartition dates = table.layout().partition();
        if (byFiles.isEmpty() || dates == null) {
            return byFiles;
        }
        return Optional.ofNullable(DateLineage.prove(query, dates, read -> periods(workspace, read))
                        .obstacle())
                .map(byPeriods -> byPeriods + ", and " + byFiles.get());
    }

    /** Of joined tables the largest is followed. Until the lake has them, any may be that one. */
    private static long sizeOf(Workspace workspace, Relation read) {
        Table table = read instanceof Relation.OfTable own
                ? workspace.lake().table(own.id())
                : new OtherTables(workspace.lake()).get((Relation.OfPipeline) read);
        return table.state().map(state -> state.content().rows()).orElse(0L);
    }

    /** As declared, so that no table of this pipeline need exist. */
    private static @Nullable Periods periods(Workspace workspace, Relation read) {
        if (read instanceof Relation.OfPipeline other) {
            return new OtherTables(workspace.lake())
                    .get(other)
                    .intactState()
                    .map(TableState::periods)
                    .orElse(null);
        }
        Pipeline pipeline = workspace.pipeline();
        return Optional.ofNullable(read instanceof Relation.OfTable own ? own.id() : null)
                .flatMap(id -> switch (id.layer()) {
                    case BRONZE -> Optional.<TableLayout>empty();
                    case SILVER ->
                        PipelineTables.historyOf(pipeline, id)
                                .or(() -> Optional.ofNullable(pipeline.silver().get(id.name())))
                                .map(SilverTable::layout);
                    case GOLD ->
                        Optional.ofNullable(pipeline.gold().get(id.name())).map(GoldTable::layout);
                })
                .map(TableLayout::partition)
                .map(dates -> new Periods(dates.date(), dates.by().column(), new TreeMap<>()))
                .orElse(null);
    }
}
