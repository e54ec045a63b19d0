package io.lakesmith.runtime.sql;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.Table;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.storage.Storage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Finds the tables of other pipelines in a lake. One command gets each in one version, however often it asks. */
@Internal
public record OtherTables(Lake lake) {

    /** @throws LakesmithException if it cannot be read, with the cause and the remedy */
    public Table get(Relation.OfPipeline read) {
        try {
            Lake other = lake.other(read.pipeline()).orElse(null);
            if (other == null) {
                throw noPipeline(read);
            }
            Table table = other.table(idIn(other, read));
            if (table.state().isEmpty() && !table.altered()) {
                throw LakesmithException.usage(read + " is not in the lake at " + Storage.show(lake.root())
                        + " yet. Run the pipeline " + other.pipeline() + " first.");
            }
            checkReadable(read, other, table);
            return table;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The table's key, as its pipeline last declared it; empty if there is none. */
    List<String> key(Relation.OfPipeline read) {
        String name = get(read).id().toString();
        try {
            return lake.other(read.pipeline())
                    .flatMap(Lake::manifest)
                    .map(manifest -> manifest.keys().get(name))
                    .orElse(List.of());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Why the table cannot be read; empty if it can. */
    public Optional<String> obstacle(Relation.OfPipeline read) {
        try {
            get(read);
            return Optional.empty();
        } catch (LakesmithException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    /** One for each table that is not as its pipeline published it. Only that pipeline can put it back. */
    public List<String> warnings(Collection<Relation> reads) {
        return Relation.ofOthers(reads).stream()
                .filter(read -> obstacle(read).isEmpty() && get(read).altered())
                .map(read -> "warning: another tool altered " + read + ", which is read as it stands. A run of "
                        + read.pipeline() + " puts it back")
                .toList();
    }

    /** A table that has left its pipeline stays in the lake, but no longer follows the raw files, so it is not read. */
    private static TableId idIn(Lake other, Relation.OfPipeline read) throws IOException {
        String wanted = read.id().toString();
        Collection<String> defined = definedIn(other);
        Optional<String> found =
                defined.stream().filter(wanted::equalsIgnoreCase).findFirst();
        if (found.isPresent()) {
            return TableId.parse(found.get());
        }
        if (other.table(read.id()).state().isPresent()) {
            throw LakesmithException.usage(read + " is no longer in the pipeline " + other.pipeline()
                    + ", so its rows are not kept up to date. Define it there again and run " + other.pipeline()
                    + ", or read another table.");
        }
        throw LakesmithException.usage("There is no table " + read + " in the lake at " + Storage.show(other.root())
                + ". " + (defined.isEmpty() ? "" : Nearest.hint(wanted, defined) + " ")
                + "If the table is new, run the pipeline " + other.pipeline() + " first.");
    }

    static Collection<String> definedIn(Lake other) throws IOException {
        return other.manifest().isPresent()
                ? other.manifest().get().tables().keySet()
                : other.tables().stream().map(table -> table.id().toString()).toList();
    }

    private static void checkReadable(Relation.OfPipeline read, Lake other, Table table) {
        try {
            table.content();
        } catch (LakesmithException e) {
            throw new LakesmithException(
                    e.exitCode(), "Cannot read " + read + ". In " + other.pipeline() + ": " + e.getMessage(), e);
        }
    }

    private LakesmithException noPipeline(Relation.OfPipeline read) throws IOException {
        List<String> known = lake.pipelines().stream()
                .filter(name -> !name.equals(lake.pipeline()))
                .toList();
        return LakesmithException.usage("Cannot read " + read + ": the lake holds no pipeline " + read.pipeline()
                + ". " + (known.isEmpty() ? "" : Nearest.hint(read.pipeline(), known) + " ")
                + "If the name is right, run that pipeline into the same --lake first.");
    }
}
