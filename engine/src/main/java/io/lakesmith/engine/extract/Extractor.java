package io.lakesmith.engine.extract;

import static java.util.Objects.requireNonNull;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.base.Nearest;
import io.lakesmith.engine.database.Connector;
import io.lakesmith.engine.database.DatabaseErrors;
import io.lakesmith.lake.Lake;
import io.lakesmith.lake.lock.PipelineLock;
import io.lakesmith.runtime.Workspace;
import io.lakesmith.runtime.openlineage.RunEvents;
import io.lakesmith.runtime.openlineage.Transfer;
import io.lakesmith.spec.Database;
import io.lakesmith.spec.Extract;
import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.Path;

/**
 * Reads every source into a local file, those of one database in one transaction. Only then does it store the cursors'
 * marks and land the files, so a failure before that changes nothing. It has a lock of its own, and runs go on beside it.
 */
@Internal
public final class Extractor {
    private final Workspace workspace;
    private final Duration wait;
    private final Path folder;

    /** @param wait for another extract of the pipeline */
    public Extractor(Workspace workspace, Duration wait) {
        this.workspace = workspace;
        this.wait = wait;
        this.folder = new Path(workspace.lake().ownFolder(), "extracts");
    }

    public Extraction extract(ExtractRequest request) throws IOException {
        long started = System.nanoTime();
        List<Target> targets = targets(request.sources());
        Connector connector = new Connector(workspace, request.drivers());
        List<SourceExtract> done = RunEvents.extract(
                workspace, () -> extract(request, targets, connector), sources -> transfers(connector, sources));
        return new Extraction(
                done.get(0).date().toString(),
                Math.round((System.nanoTime() - started) / 1e8) / 10.0,
                done.stream().map(SourceExtract::result).toList());
    }

    private List<SourceExtract> extract(ExtractRequest request, List<Target> targets, Connector connector)
            throws IOException {
        try (PipelineLock lock = lock()) {
            Landing landing = new Landing(workspace.lake().storage(), new Path(folder, "drafts.json"), lock);
            landing.deleteLeftDrafts();
            SourceExtract.Occasion occasion =
                    new SourceExtract.Occasion(request, Instant.now(), new Path(folder, "marks"));
            List<SourceExtract> sources = targets.stream()
                    .map(target -> new SourceExtract(workspace, target, occasion))
                    .toList();
            try {
                for (SourceExtract source : sources) {
                    source.checkMayLand();
                }
                for (List<SourceExtract> together : byLogin(sources)) {
                    read(connector, together);
                }
                lock.checkHeld();
                Map<Path, Spool> files = new LinkedHashMap<>();
                for (SourceExtract source : sources) {
                    files.putAll(source.announce());
                }
                landing.land(files);
                return sources;
            } finally {
                IOUtils.closeQuietly(sources.toArray(Closeable[]::new));
            }
        }
    }

    private List<Target> targets(List<String> named) {
        Map<String, Extract> extracts = workspace.pipeline().transfers().extracts();
        if (extracts.isEmpty()) {
            throw LakesmithException.usage(
                    "No source of pipeline " + workspace.pipeline().name()
                            + " has extract. Give one extract: {url: \"jdbc:postgresql://HOST/DATABASE\", table: NAME}.");
        }
        for (String name : named) {
            if (!extracts.containsKey(name)) {
                throw LakesmithException.usage(
                        "There is no source " + name + " with extract. " + Nearest.hint(name, extracts.keySet()));
            }
        }
        return extracts.entrySet().stream()
                .filter(entry -> named.isEmpty() || named.contains(entry.getKey()))
                .map(entry -> new Target(
                        requireNonNull(workspace.pipeline().sources().get(entry.getKey())), entry.getValue()))
                .toList();
    }

    private PipelineLock lock() throws IOException {
        Lake lake = workspace.lake();
        Optional<String> doubt =
                lake.exists() ? Optional.empty() : lake.storage().doubtAboutCommits(lake.root());
        if (doubt.isPresent()) {
            throw LakesmithException.usage(doubt.get());
        }
        return PipelineLock.acquire(
                lake.storage(),
                new Path(folder, "lock"),
                "extract",
                wait,
                holder -> workspace.progress().say("Waiting for the lock, which is held for " + holder));
    }

    private static Collection<List<SourceExtract>> byLogin(List<SourceExtract> sources) {
        return sources.stream()
                .collect(Collectors.groupingBy(
                        source -> source.target().extract().database().login(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }

    private void read(Connector connector, List<SourceExtract> sources) throws IOException {
        List<Target> targets = sources.stream().map(SourceExtract::target).toList();
        Database database = targets.get(0).extract().database();
        Connection connection = connector.open(database, Connector.Use.READ);
        try {
            List<Selection> selections = database.isPostgres()
                    ? PostgresSelection.open(connection, targets)
                    : JdbcSelection.open(connection, targets);
            for (int index = 0; index < sources.size(); index++) {
                workspace.progress().say("Reading " + targets.get(index).name() + " from " + database);
                sources.get(index).read(selections.get(index));
            }
        } catch (SQLException e) {
            throw DatabaseErrors.explain(database, "Cannot extract from " + database, e);
        } finally {
            end(connection, database);
        }
    }

    /** Some drivers commit as they close. PostgreSQL's does not, and its rollback would wait for an unfinished COPY. */
    private static void end(Connection connection, Database database) {
        try (connection) {
            if (!database.isPostgres()) {
                connection.rollback();
            }
        } catch (SQLException lost) {
            // Either all rows are here, or the failure that came first is on its way.
        }
    }

    private static List<Transfer> transfers(Connector connector, List<SourceExtract> sources) {
        return sources.stream()
                .filter(source -> source.result().action() != Extraction.Action.UNCHANGED)
                .map(source -> new Transfer(
                        source.target().source(),
                        connector.address(source.target().extract().database()),
                        source.table(),
                        source.result().rows(),
                        source.result().bytes()))
                .toList();
    }
}
