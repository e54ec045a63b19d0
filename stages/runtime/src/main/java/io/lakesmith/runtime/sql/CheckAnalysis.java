package io.lakesmith.runtime.sql;

import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.verdicts.LastResult;
import io.lakesmith.runtime.verdicts.Proofs;
import io.lakesmith.runtime.verdicts.Verdicts;
import io.lakesmith.spark.Frames;
import io.lakesmith.spark.sql.FailingRows;
import io.lakesmith.spec.Check;
import io.lakesmith.spec.Mistakes;
import io.lakesmith.spec.SilverTable;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Analyses the checks that no table's definition covers, against the declared columns. */
record CheckAnalysis(Workspace workspace, PipelineGraph graph) {
    /** Whether each has been evaluated as it is defined now, which proves it sound. */
    boolean proven() {
        return PipelineTables.all(workspace.pipeline()).stream().allMatch(id -> {
            List<Check> checks = checksOf(id);
            if (checks.isEmpty()) {
                return true;
            }
            Verdicts.OfTable stored = LastResult.stored(workspace, id);
            return checks.stream()
                    .allMatch(check -> stored.of(workspace.pipeline(), check).isPresent());
        });
    }

    /**
     * @param columns all that the table's checks may read
     * @param rowsOf empty for a table whose columns are not known yet
     */
    void analyse(TableId id, Check check, StructType columns, Function<Relation, Optional<Dataset<Row>>> rowsOf) {
        if (checksOf(id).contains(check)
                && (!(check.rule() instanceof Check.References rule)
                        || rowsOf.apply(PipelineTables.referenced(workspace.pipeline(), rule))
                                .isPresent())) {
            FailingRows.of(
                    workspace,
                    check,
                    Frames.empty(workspace.spark(), columns),
                    read -> rowsOf.apply(read).orElseThrow(),
                    ReferredColumns.of(workspace.pipeline(), workspace.lake(), check));
        }
    }

    /** A check that waits for the end of the run has only the table's files to read. */
    void noteLateOnUnstored(Mistakes mistakes) {
        for (SilverTable table : workspace.pipeline().silver().values()) {
            for (Check check : table.allChecks()) {
                if (check.rule() instanceof Check.References rule
                        && !Collections.disjoint(rule.columns(), table.unstored())
                        && graph.isLate(TableId.silver(table.name()), check)) {
                    mistakes.note(check.location()
                            .mistake(rule.table() + " is built after this table, so only stored columns can refer to"
                                    + " it. Remove stored: false from " + String.join(", ", rule.columns()) + "."));
                }
            }
        }
    }

    private List<Check> checksOf(TableId id) {
        Proofs proofs = new Proofs(workspace.pipeline(), id);
        return PipelineTables.checks(workspace.pipeline(), id).stream()
                .filter(check -> !proofs.inDefinition(check) && !proofs.byKey(check))
                .toList();
    }
}
