package io.lakesmith.runtime.sql;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.Quarantine;
import io.lakesmith.lake.TableId;
import io.lakesmith.lake.delta.TableContent;
import io.lakesmith.runtime.Places;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a query can name, with the columns and sizes that the lake has now. It needs no Spark session. */
@Internal
public record ReadableTables(Places places) {
    private static final List<String> OF_REJECTS = List.of(Quarantine.SCHEMA.fieldNames());
    private static final List<String> OF_CHECK_FAILURES = List.of(CheckFailures.SCHEMA.fieldNames());

    /** The pipeline's tables, built or not, then the views, then the tables of other pipelines. */
    public List<Relation> all() throws IOException {
        List<Relation> all = new ArrayList<>();
        PipelineTables.all(places.pipeline()).forEach(id -> all.add(Relation.of(id)));
        all.addAll(Relation.views());
        for (String name : places.lake().pipelines()) {
            if (!name.equalsIgnoreCase(places.pipeline().name())) {
                tablesOf(name).forEach(id -> all.add(new Relation.OfPipeline(name, id)));
            }
        }
        return all;
    }

    private List<TableId> tablesOf(String pipeline) throws IOException {
        try {
            Optional<Lake> other = places.lake().other(pipeline);
            return other.isEmpty()
                    ? List.of()
                    : OtherTables.definedIn(other.get()).stream()
                            .map(TableId::parse)
                            .toList();
        } catch (LakesmithException toldToWhoReadsIt) {
            return List.of();
        }
    }

    /** None for a table that cannot be read. */
    public List<String> columns(Relation relation) {
        if (Relation.views().contains(relation)) {
            return relation.equals(Relation.REJECTS) ? OF_REJECTS : OF_CHECK_FAILURES;
        }
        List<String> names = new ArrayList<>();
        content(relation).ifPresent(content -> {
            names.addAll(content.columnNames());
            names.removeAll(LakeViews.periodColumns(content));
        });
        return names;
    }

    /** Empty for a view, and for a table that cannot be read. */
    public Optional<Long> rows(Relation relation) {
        return content(relation).map(TableContent::rows);
    }

    private Optional<TableContent> content(Relation relation) {
        try {
            if (relation instanceof Relation.OfPipeline other) {
                return new OtherTables(places.lake()).get(other).content();
            }
            return relation instanceof Relation.OfTable own
                    ? places.lake().table(own.id()).content()
                    : Optional.empty();
        } catch (LakesmithException toldToWhoReadsIt) {
            return Optional.empty();
        }
    }

    /** The name as a query must write it. */
    public static String inSql(Relation relation) {
        return relation instanceof Relation.OfPipeline other
                ? quoted(other.pipeline()) + "." + other.id()
                : relation.toString();
    }

    /** In backquotes, if it needs them. */
    public static String quoted(String name) {
        return name.matches("[A-Za-z_]\\w*") ? name : "`" + name.replace("`", "``") + "`";
    }
}
