package io.lakesmith.spec;

import io.lakesmith.base.Internal;
import java.util.List;

/**
 * As much of a pipeline as its mistakes let be read. The analysis of its SQL adds to the mistakes and the doubts.
 *
 * @param pipeline if there are mistakes, it lacks tables and has defaults for wrong values: it must never be run
 * @param queries those of the gold tables that it lacks
 * @param expressions if there are mistakes, all that pipeline.yaml holds
 * @param settingsSound whether {@code spark} has no mistake, so that the way to the lake is known
 */
@Internal
public record Draft(
        Pipeline pipeline,
        Mistakes mistakes,
        Doubts doubts,
        List<Sql> queries,
        List<Sql> expressions,
        boolean settingsSound) {
    /** That of a pipeline whose YAML is sound. */
    public static Draft of(Pipeline pipeline) {
        return new Draft(pipeline, new Mistakes(), new Doubts(), List.of(), List.of(), true);
    }

    /** @throws DefinitionException with all mistakes, if there is one */
    public Pipeline sound() {
        mistakes.refuse();
        return pipeline;
    }
}
