package io.lakesmith.runtime.openlineage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.lakesmith.base.Json;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.spec.Source;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** A place as OpenLineage's conventions name it, so that other producers' events meet these. */
record DatasetName(String namespace, String name) {
    private static final Pattern POSTGRES = Pattern.compile("jdbc:postgresql:(?://([^/,]+))?");

    static DatasetName of(Path place) {
        URI uri = place.toUri();
        if (Storage.isLocal(place)) {
            return new DatasetName("file", uri.getPath());
        }
        boolean bucket = List.of("s3a", "s3n", "s3", "gs").contains(uri.getScheme());
        return new DatasetName(
                uri.getScheme().replaceFirst("^s3.$", "s3") + "://"
                        + (uri.getAuthority() == null ? "" : uri.getAuthority()),
                bucket && uri.getPath().length() > 1 ? uri.getPath().substring(1) : uri.getPath());
    }

    /** The source's one file, or else the deepest folder that holds all that its globs can match. */
    static DatasetName of(Path rawRoot, Source source) {
        List<String> shared = source.files().stream()
                .map(glob -> List.of(glob.split("/")).stream()
                        .takeWhile(part -> !part.matches(".*[*?\\[{\\\\].*"))
                        .toList())
                .reduce(DatasetName::sharedStart)
                .orElse(List.of());
        return of(shared.isEmpty() ? rawRoot : Storage.child(rawRoot, String.join("/", shared)));
    }

    /** A database's table, as postgres://host:port and database.schema.table. Any other URL only loses its jdbc:. */
    static DatasetName of(String jdbcUrl, List<String> table) {
        Matcher postgres = POSTGRES.matcher(jdbcUrl);
        String namespace = jdbcUrl.substring("jdbc:".length());
        if (postgres.lookingAt()) {
            String host = Objects.requireNonNullElse(postgres.group(1), "localhost");
            namespace = "postgres://" + host + (host.matches(".*:[0-9]+") ? "" : ":5432");
        }
        return new DatasetName(namespace, String.join(".", table));
    }

    private static List<String> sharedStart(List<String> one, List<String> other) {
        int same = 0;
        while (same < Math.min(one.size(), other.size()) && one.get(same).equals(other.get(same))) {
            same++;
        }
        return one.subList(0, same);
    }

    ObjectNode json() {
        return Json.object().put("namespace", namespace).put("name", name);
    }
}
