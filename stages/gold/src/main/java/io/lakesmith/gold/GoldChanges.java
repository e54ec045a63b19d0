package io.lakesmith.gold;

import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Definitions;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.spec.GoldTable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Why a gold table must be built, if it must. It needs no Spark. */
final class GoldChanges {
    final String definition;
    final GoldInputs inputs;
    final Optional<GoldProgress> progress;

    private final Scope scope;
    private final GoldTable table;
    private final Table target;
    private final boolean backfilled;

    /** @param backfilled whether an input has date partitions in the backfill's range, or rests on one that has */
    GoldChanges(Workspace workspace, Scope scope, GoldTable table, Set<String> reads, boolean backfilled) {
        this.scope = scope;
        this.table = table;
        this.backfilled = backfilled;
        target = workspace.lake().table(TableId.gold(table.name()));
        definition = Definitions.of(workspace.pipeline(), table);
        inputs = new GoldInputs(workspace, target.id(), reads);
        progress = GoldProgress.of(target);
    }

    boolean redefined() {
        return Definitions.mismatch(target, definition).isPresent();
    }

    /** Empty when the table is up to date. */
    Optional<String> reason() {
        if (redefined()) {
            return Definitions.mismatch(target, definition);
        }
        if (scope.force()) {
            return Optional.of("forced");
        }
        if (backfilled) {
            return Optional.of("backfill of " + scope.range());
        }
        GoldProgress done = progress.orElseThrow();
        if (!changedInputs().isEmpty()) {
            return Optional.of(String.join(", ", changedInputs()) + " changed");
        }
        if (done.pending()) {
            return Optional.of("partitions were left pending");
        }
        return done.varies() ? Optional.of("its SQL depends on the clock or on chance") : Optional.empty();
    }

    List<String> changedInputs() {
        Map<String, String> before = progress.map(GoldProgress::inputs).orElse(new TreeMap<>());
        return inputs.signatures().entrySet().stream()
                .filter(input -> !input.getValue().equals(before.get(input.getKey())))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Why a partitioned table is rebuilt whole after a change to these inputs; empty when it is not. */
    Optional<String> whyWhole(Alignment alignment, Collection<String> changed) {
        if (table.layout().partition() == null || redefined()) {
            return Optional.empty();
        }
        if (alignment.obstacle() != null) {
            return Optional.of("rebuilt whole, because " + alignment.obstacle());
        }
        return changed.stream()
                .filter(name -> scope.range() == null && !alignment.aligned().contains(name))
                .findFirst()
                .map(name -> "rebuilt whole, because a row of " + name + " can affect any period");
    }
}
