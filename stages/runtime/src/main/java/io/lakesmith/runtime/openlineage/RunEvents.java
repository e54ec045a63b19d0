package io.lakesmith.runtime.openlineage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lakesmith.base.Internal;
import io.lakesmith.base.Json;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.Layer;
import io.lakesmith.runtime.Failures;
import io.lakesmith.runtime.Progress;
import io.lakesmith.runtime.Run;
import io.lakesmith.runtime.RunRecord;
import io.lakesmith.runtime.Scope;
import io.lakesmith.runtime.Stage;
import io.lakesmith.runtime.Workspace;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends one START and one COMPLETE, FAIL or ABORT for a run. Whatever goes wrong with that is only a warning. */
@Internal
public final class RunEvents {
    private static final String SCHEMA = "https://openlineage.io/spec/2-0-2/OpenLineage.json#/$defs/RunEvent";

    /** A namespace may be a URI, so the parts are counted from the end. */
    private static final Pattern PARENT =
            Pattern.compile("(.+)/([^/]+)/(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})");

    private final Workspace workspace;
    private final Endpoint endpoint;
    private final ObjectNode run = Json.object().put("runId", UUID.randomUUID().toString());
    private final ObjectNode job;
    private final AtomicBoolean ended = new AtomicBoolean();

    private RunEvents(Workspace workspace, String part, Variables variables) {
        this.workspace = workspace;
        endpoint = new Endpoint(variables);
        job = Json.object()
                .put("namespace", variables.get("NAMESPACE").orElse("default"))
                .put("name", workspace.pipeline().name() + part);
        Facet.JOB_TYPE
                .addTo(job)
                .put("processingType", "BATCH")
                .put("integration", "LAKESMITH")
                .put("jobType", "JOB");
        if (workspace.pipeline().description() != null) {
            Facet.JOB_DESCRIPTION
                    .addTo(job)
                    .put("description", workspace.pipeline().description());
        }
        variables.get("PARENT_ID").ifPresent(this::addParent);
    }

    /** {@link Run#stages}, with events where an endpoint is set. It is for real runs, and not for rehearsals. */
    public static RunRecord stages(Workspace workspace, Scope scope, String verb, Duration wait, List<Stage> stages)
            throws IOException {
        Progress.Work<RunRecord> work = () -> Run.stages(workspace, scope, verb, wait, stages);
        Collection<Layer> layers = scope.stages();
        Optional<RunEvents> events =
                open(workspace, layers.size() == 1 ? "." + layers.iterator().next() : "");
        return events.isEmpty() ? work.run() : events.get().around(verb, work, events.get()::last);
    }

    /** An extract, with events where an endpoint is set. */
    public static <T> T extract(Workspace workspace, Progress.Work<T> work, Function<T, List<Transfer>> transfers)
            throws IOException {
        Optional<RunEvents> events = open(workspace, ".extract");
        return events.isEmpty()
                ? work.run()
                : events.get().around("extract", work, result -> events.get().landed(transfers.apply(result)));
    }

    private <T> T around(String verb, Progress.Work<T> work, Function<T, ObjectNode> lastEvent) throws IOException {
        Delivery delivery = new Delivery(endpoint, event("START"));
        Thread abort = new Thread(() -> end(delivery, event("ABORT")), "lakesmith-openlineage");
        Runtime.getRuntime().addShutdownHook(abort);
        try {
            T result = work.run();
            end(delivery, lastEvent.apply(result));
            return result;
        } catch (IOException | RuntimeException | Error e) {
            end(delivery, last(RunRecord.failed(verb, Failures.explain(e))));
            throw e;
        } finally {
            forget(abort);
        }
    }

    /** @param part what follows the pipeline's name in the job's */
    private static Optional<RunEvents> open(Workspace workspace, String part) {
        try {
            return Variables.find(System::getProperty, System::getenv)
                    .map(variables -> new RunEvents(workspace, part, variables));
        } catch (LakesmithException e) {
            workspace.progress().say("warning: no OpenLineage events are sent. " + e.getMessage());
            return Optional.empty();
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook has started, and only one last event is sent.
        }
    }

    private void addParent(String id) {
        Matcher parts = PARENT.matcher(id);
        if (!parts.matches()) {
            warn("the OpenLineage events name no parent. Write OPENLINEAGE_PARENT_ID as namespace/job/runId,"
                    + " where runId is a UUID.");
            return;
        }
        ObjectNode parent = Facet.PARENT.addTo(run);
        parent.putObject("run").put("runId", parts.group(3));
        parent.putObject("job").put("namespace", parts.group(1)).put("name", parts.group(2));
    }

    private ObjectNode event(String type) {
        ObjectNode event = Json.object()
                .put("eventType", type)
                .put("eventTime", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString())
                .put("producer", Facet.PRODUCER)
                .put("schemaURL", SCHEMA);
        event.set("run", run.deepCopy());
        event.set("job", job);
        event.putArray("inputs");
        event.putArray("outputs");
        return event;
    }

    private ObjectNode last(RunRecord record) {
        ObjectNode event = event(record.exitCode() == 0 ? "COMPLETE" : "FAIL");
        if (record.error() != null) {
            Facet.ERROR
                    .addTo((ObjectNode) event.get("run"))
                    .put("message", Failures.printable(record.error()))
                    .put("programmingLanguage", "JAVA");
        }
        try {
            new Datasets(workspace).addTo(event, record);
        } catch (RuntimeException e) {
            warn("the OpenLineage event names no tables: " + Failures.messageOf(Failures.explain(e)));
        }
        return event;
    }

    /** The outputs have the names that a run gives its raw files, so the two jobs meet. */
    private ObjectNode landed(List<Transfer> transfers) {
        ObjectNode event = event("COMPLETE");
        event.putArray("inputs")
                .addAll(transfers.stream()
                        .filter(transfer -> !transfer.table().isEmpty())
                        .map(transfer -> DatasetName.of(transfer.database(), transfer.table()))
                        .distinct()
                        .map(DatasetName::json)
                        .toList());
        ArrayNode outputs = event.putArray("outputs");
        for (Transfer transfer : transfers) {
            ObjectNode output =
                    DatasetName.of(workspace.rawRoot(), transfer.source()).json();
            Facet.STATISTICS
                    .addTo(output)
                    .put("rowCount", transfer.rows())
                    .put("size", transfer.bytes())
                    .put("fileCount", 1);
            outputs.add(output);
        }
        return event;
    }

    private void end(Delivery delivery, ObjectNode event) {
        if (ended.compareAndSet(false, true)) {
            delivery.endWith(event)
                    .ifPresent(cause -> warn("an OpenLineage event did not reach " + endpoint + ": " + cause
                            + ". The tables are not affected. Check OPENLINEAGE_URL and OPENLINEAGE_API_KEY."));
        }
    }

    private void warn(String text) {
        workspace.progress().say("warning: " + text);
    }
}
