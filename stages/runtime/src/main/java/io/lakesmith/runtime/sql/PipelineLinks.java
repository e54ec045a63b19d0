package io.lakesmith.runtime.sql;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.graph.PipelineGraph;
import io.lakesmith.graph.PipelineTables;
import io.lakesmith.graph.Relation;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.Manifest;
import io.lakesmith.lake.TableId;
import io.lakesmith.runtime.Places;
import io.lakesmith.spec.DefinitionException;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Mistake;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which pipeline reads which: this one by its definitions, and the others by their manifests. A run that would close a
 * circle is refused before it stores its manifest, so the other pipelines on the circle go on working.
 */
@Internal
public record PipelineLinks(Places places, PipelineGraph graph) {

    private record Link(String pipeline, String reader, Relation.OfPipeline read) {
        @Override
        public String toString() {
            return pipeline + "." + reader + " reads " + read;
        }
    }

    /** That of the present definitions. */
    public Manifest manifest() {
        SortedMap<String, List<String>> tables = new TreeMap<>();
        for (TableId id : PipelineTables.all(places.pipeline())) {
            tables.put(
                    id.toString(),
                    graph.others(id).stream().map(Relation::toString).toList());
        }
        SortedMap<String, List<String>> keys = new TreeMap<>(places.pipeline().keys());
        keys.values().removeIf(List::isEmpty);
        return new Manifest(tables, keys);
    }

    /** @throws LakesmithException if this pipeline reads one that reads it, directly or through others */
    public void refuseCircle() {
        String own = places.pipeline().name();
        List<Link> circle = wayBack(own, manifest(), new HashSet<>());
        if (!circle.isEmpty()) {
            Location query =
                    graph.gold(TableId.parse(circle.get(0).reader())).sql().location();
            String problem = "these pipelines read each other in a circle: "
                    + circle.stream().map(link -> link.pipeline() + " -> ").collect(Collectors.joining()) + own
                    + " (" + circle.stream().map(Link::toString).collect(Collectors.joining("; "))
                    + "). Remove one of the references. If that is in another pipeline, run that one first.";
            throw new DefinitionException(new Mistake(query, problem, query.file() + ": " + problem), null);
        }
    }

    /** The links that lead from a pipeline to this one; none if there is no such way. */
    private List<Link> wayBack(String from, Manifest manifest, Set<String> seen) {
        for (Link link : links(from, manifest)) {
            if (link.read().within(places.pipeline()).isPresent()) {
                return List.of(link);
            }
            List<Link> rest = visible(link.read().pipeline())
                    .filter(next -> seen.add(next.pipeline()))
                    .flatMap(next -> next.manifest().map(its -> wayBack(next.pipeline(), its, seen)))
                    .orElse(List.of());
            if (!rest.isEmpty()) {
                return Stream.concat(Stream.of(link), rest.stream()).toList();
            }
        }
        return List.of();
    }

    private static List<Link> links(String pipeline, Manifest manifest) {
        return manifest.tables().entrySet().stream()
                .flatMap(table -> table.getValue().stream()
                        .flatMap(name -> Relation.OfPipeline.named(name).stream())
                        .map(read -> new Link(pipeline, table.getKey(), read)))
                .toList();
    }

    /** A pipeline need not be allowed to see those behind its inputs. An input's own failure is told by its reader. */
    private Optional<Lake> visible(String pipeline) {
        try {
            return places.lake().other(pipeline);
        } catch (IOException | LakesmithException outOfReach) {
            return Optional.empty();
        }
    }
}
