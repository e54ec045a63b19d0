package io.lakesmith.engine.export;

import io.lakesmith.base.Digest;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableState;
import io.lakesmith.lake.delta.DataFile;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.sql.LakeViews;
import io.lakesmith.runtime.sql.OtherTables;
import java.util.List;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What an entry exports, as it stands in the lake. Finding that out needs no Spark.
 *
 * @param table null for a view
 */
record ExportedTable(Relation relation, @Nullable Table table, Version version, long rows) {
    /**
     * Two proofs that rows are the same, of which one is enough. A signature alone is none: a forced rebuild keeps it,
     * even if the query reads the clock.
     *
     * @param files outlasts a run that changes only the table's books
     * @param state outlasts the merging of files
     */
    record Version(String files, String state) {
        boolean hasRowsOf(Version other) {
            return files.equals(other.files) || state.equals(other.state);
        }
    }

    /** @throws LakesmithException if it is not built */
    static ExportedTable of(Workspace workspace, String name) {
        Relation relation = Relation.parse(name);
        Lake lake = workspace.lake();
        if (relation instanceof Relation.OfTable own) {
            return of(relation, lake.table(own.id()), lake);
        }
        if (relation instanceof Relation.OfPipeline other) {
            return of(relation, new OtherTables(lake).get(other), lake);
        }
        List<TableState> states = LakeViews.quarantined(workspace.pipeline()).stream()
                .flatMap(id -> lake.table(id).state().stream())
                .toList();
        if (states.isEmpty() && !lake.exists()) {
            throw notBuilt(relation, lake);
        }
        if (relation instanceof Relation.CheckFailures) {
            String never = UUID.randomUUID().toString();
            return new ExportedTable(relation, null, new Version(never, never), 0);
        }
        List<DataFile> files =
                states.stream().flatMap(state -> state.rejectFiles().stream()).toList();
        String digest = digestOf(files);
        return new ExportedTable(relation, null, new Version(digest, digest), DataFile.rows(files));
    }

    /** A table whose first build was undone is empty, and must not empty its target. */
    private static ExportedTable of(Relation relation, Table table, Lake lake) {
        TableContent content = table.content()
                .filter(found -> table.altered() || table.state().isPresent())
                .orElseThrow(() -> notBuilt(relation, lake));
        String files = Digest.of(content.schema(), digestOf(content.files()));
        String state = table.intactState()
                .map(intact -> Digest.of(content.schema(), intact.signature(), table.run()))
                .orElse(files);
        return new ExportedTable(relation, table, new Version(files, state), content.rows());
    }

    private static String digestOf(List<DataFile> files) {
        return Digest.of(new TreeSet<>(DataFile.paths(files)).toArray());
    }

    private static LakesmithException notBuilt(Relation relation, Lake lake) {
        return LakesmithException.usage(relation + " is not in the lake at " + Storage.show(lake.root())
                + " yet. Build it with lakesmith run, or name another --lake.");
    }
}
