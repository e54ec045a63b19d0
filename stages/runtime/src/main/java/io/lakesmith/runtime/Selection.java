package io.lakesmith.runtime;

import io.lakesmith.base.Internal;
import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.lake.Layer;
import io.lakesmith.lake.TableId;
import io.lakesmith.spec.Pipeline;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a run or a plan is asked to cover. It is immutable: each method returns a narrower or a changed copy. */
public final class Selection {
    public static final Selection EVERYTHING = new Selection(null, List.of(), false, null, false);

    private final @Nullable Layer stage;
    private final List<String> tables;
    private final boolean force;
    private final @Nullable DateRange range;
    private final boolean newRawRoot;

    private Selection(
            @Nullable Layer stage, List<String> tables, boolean force, @Nullable DateRange range, boolean newRawRoot) {
        this.stage = stage;
        this.tables = tables;
        this.force = force;
        this.range = range;
        this.newRawRoot = newRawRoot;
    }

    public Selection stage(Layer only) {
        return new Selection(only, tables, force, range, newRawRoot);
    }

    /**
     * Only these: {@code silver.orders}, or {@code orders} for every layer. {@code +orders} adds all that it is built from,
     * and {@code orders+} all that is built from it. A table's history goes with it.
     */
    public Selection tables(String... names) {
        return new Selection(stage, List.of(names), force, range, newRawRoot);
    }

    /** Also the work whose input has not changed. */
    public Selection forced() {
        return new Selection(stage, tables, true, range, newRawRoot);
    }

    /** The date partitions that touch these days, both included, and what depends on them. */
    public Selection backfill(LocalDate from, LocalDate to) {
        return new Selection(stage, tables, force, DateRange.parse(from.toString(), to.toString()), newRawRoot);
    }

    /** Accepts another raw root than the lake's, and drops the rows of files that are not in it. */
    public Selection newRawRoot() {
        return new Selection(stage, tables, force, range, true);
    }

    public boolean isBackfill() {
        return range != null;
    }

    /** Without what is meant for one run only: force, and the leave to change the raw root. */
    @Internal
    public Selection repeated() {
        return new Selection(stage, tables, false, range, false);
    }

    /**
     * A name with a plus may be of any layer, so that each stage can be given the same one and take its share.
     *
     * @param available the layers that this program can build
     * @param graph asked only about names with a plus
     */
    @Internal
    public Scope scope(Pipeline pipeline, List<Layer> available, PipelineGraph graph) {
        return covering(pipeline, available, pattern -> pattern.tables(pipeline, graph));
    }

    /** Reads no SQL, and so takes a name with a plus for all tables. */
    @Internal
    public Scope scope(Pipeline pipeline, List<Layer> available) {
        return covering(pipeline, available, pattern -> TableNames.of(pipeline));
    }

    private Scope covering(
            Pipeline pipeline, List<Layer> available, Function<TablePattern, Collection<TableId>> related) {
        List<TableId> inLayers = TableNames.of(pipeline).stream()
                .filter(id -> available.contains(id.layer()) && (stage == null || id.layer() == stage))
                .toList();
        Set<TableId> selected = new LinkedHashSet<>(tables.isEmpty() ? inLayers : List.of());
        for (String text : tables) {
            TablePattern pattern = TablePattern.parse(text);
            selected.addAll(
                    pattern.isPlain()
                            ? TableNames.matching(text, inLayers)
                            : inLayers.stream()
                                    .filter(related.apply(pattern)::contains)
                                    .toList());
        }
        inLayers.stream()
                .filter(id -> PipelineTables.historyOf(pipeline, id)
                        .filter(current -> selected.contains(TableId.silver(current.name())))
                        .isPresent())
                .forEach(selected::add);
        return new Scope(selected, force, range, newRawRoot).within(stage == null ? available : List.of(stage));
    }
}
