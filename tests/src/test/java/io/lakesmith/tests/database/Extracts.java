package io.lakesmith.tests.database;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.formats.Fields;
import io.lakesmith.formats.ReadOptions;
import io.lakesmith.formats.RecordSink;
import io.lakesmith.formats.Split;
import io.lakesmith.formats.parquet.ParquetLayout;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.runtime.StoredFile;
import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A project that extracts, and what it has landed as bronze reads it. */
record Extracts(Project project) {
    Extracts(Path root) {
        this(new Project(root));
    }

    /** @param source further keys of the one source t, each with a comma after it */
    Extracts define(String source, String extract) {
        project.yaml("name: p\nraw: raw\nsources:\n  t: {files: \"t/{date}/*\", " + source + " extract: {" + extract
                + "}}\n");
        return this;
    }

    Lakesmith.Result call(Object... arguments) {
        return project.call(
                "extract",
                Stream.concat(Stream.of("--json"), Stream.of(arguments)).toArray());
    }

    /** The first source's entry, after a success. */
    JsonNode extract(Object... arguments) {
        return call(arguments).ok().json().path("sources").path(0);
    }

    /** The rows that an extract lands, with the cells joined by |. */
    List<String> rows(Object... arguments) throws IOException {
        JsonNode landed = extract(arguments);
        return landed.has("file") ? rowsOf(landed) : List.of();
    }

    List<String> rowsOf(JsonNode landed) throws IOException {
        List<String> lines = linesOf(landed);
        return lines.subList(1, lines.size());
    }

    /** The header, and then the rows. */
    List<String> linesOf(JsonNode landed) throws IOException {
        Storage storage = Storage.open(Map.of(), Map.of());
        return lines(storage, storage.locate(fileOf(landed).toString()));
    }

    Path fileOf(JsonNode landed) {
        return project.rawFile(landed.path("file").asText());
    }

    static List<String> lines(Storage storage, org.apache.hadoop.fs.Path path) throws IOException {
        StoredFile file = new StoredFile(
                storage, path, path.getName(), storage.file(path).orElseThrow().getLen());
        List<String> lines = new ArrayList<>();
        ParquetLayout.detect(file, ReadOptions.DETECT).read(file, Split.whole(file.size()), new RecordSink() {
            @Override
            public void columns(List<String> names) {
                lines.add(String.join("|", names));
            }

            @Override
            public void record(long line, Fields fields) {
                lines.add(
                        IntStream.range(0, fields.size()).mapToObj(fields::text).collect(Collectors.joining("|")));
            }

            @Override
            public void reject(long line, String reason, String text) {
                throw new AssertionError(reason);
            }
        });
        return lines;
    }

    /** All files under the raw root, hidden ones too. */
    List<String> rawFiles() throws IOException {
        Path root = project.rawFile("");
        if (!Files.exists(root)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> root.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }
}
