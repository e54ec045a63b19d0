package io.lakesmith.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lakesmith.base.Internal;
import io.lakesmith.base.LakesmithException;
import io.lakesmith.lake.storage.Storage;
import io.lakesmith.spec.DefinitionException;
import io.lakesmith.spec.Draft;
import io.lakesmith.spec.Location;
import io.lakesmith.spec.Mistake;
import io.lakesmith.spec.Mistakes;
import io.lakesmith.spec.Pipeline;
import io.lakesmith.spec.PipelineParser;
import io.lakesmith.spec.TestDefinition;
import io.lakesmith.spec.TestParser;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** A folder with pipeline.yaml, gold/*.sql and tests/*.yaml, on any storage. */
public record PipelineFolder(Storage storage, Path path) {
    private static final String YAML = "pipeline.yaml";

    public static PipelineFolder open(String location) {
        return open(Storage.open(Map.of(), System.getenv()), location);
    }

    /** @param location the folder, or its pipeline.yaml */
    public static PipelineFolder open(Storage storage, String location) {
        Path path = storage.locate(location);
        return new PipelineFolder(storage, path.getName().equals(YAML) ? path.getParent() : path);
    }

    public Pipeline load(Map<String, String> varOverrides) throws IOException {
        return draft(varOverrides).sound();
    }

    /** As much of the pipeline as its mistakes let be read. */
    @Internal
    public Draft draft(Map<String, String> varOverrides) throws IOException {
        Path yaml = new Path(path, YAML);
        if (!storage.exists(yaml)) {
            throw LakesmithException.usage("There is no " + YAML + " in " + Storage.show(path)
                    + ". Name a pipeline's folder, or write one from your files with: lakesmith init PATH --out DIR");
        }
        Map<String, Supplier<String>> gold = new TreeMap<>();
        for (FileStatus file : queries()) {
            String name = file.getPath().getName();
            gold.put(name.substring(0, name.length() - ".sql".length()), text(file.getPath(), "gold/" + name));
        }
        return PipelineParser.draft(text(yaml, YAML), gold, varOverrides);
    }

    /** The files that each define a gold table. */
    @Internal
    public List<FileStatus> queries() throws IOException {
        return storage.list(new Path(path, "gold")).stream()
                .filter(file -> file.isFile() && file.getPath().getName().matches("(?s)[^.].*\\.sql"))
                .toList();
    }

    /** The tests, in the order of their files' names and their lines. */
    @Internal
    public List<TestDefinition> tests() throws IOException {
        Map<String, Supplier<String>> files = new TreeMap<>();
        for (FileStatus file : storage.list(new Path(path, "tests"))) {
            if (file.isFile() && file.getPath().getName().matches("[^.].*\\.ya?ml")) {
                String name = "tests/" + file.getPath().getName();
                files.put(name, text(file.getPath(), name));
            }
        }
        List<TestDefinition> tests = new ArrayList<>();
        Mistakes.inEach(
                files.entrySet(),
                file -> tests.addAll(
                        TestParser.parse(file.getKey(), file.getValue().get())));
        return List.copyOf(tests);
    }

    /** A location written in pipeline.yaml: a URI, an absolute local path, or a path relative to this folder. */
    public Path resolve(String location) {
        return Storage.isUri(location) || location.startsWith("/")
                ? storage.locate(location)
                : Storage.child(path, location);
    }

    /** Reads the file now. Bytes that are no text are a mistake of whoever asks for the text. */
    private Supplier<String> text(Path file, String name) throws IOException {
        byte[] bytes = storage.read(file).orElseThrow(() -> new FileNotFoundException(Storage.show(file)));
        return () -> {
            ByteBuffer rest = ByteBuffer.wrap(bytes);
            try {
                return UTF_8.newDecoder().decode(rest).toString().replaceFirst("^\uFEFF", "");
            } catch (CharacterCodingException e) {
                long line = IntStream.range(0, rest.position())
                                .filter(at -> bytes[at] == '\n')
                                .count()
                        + 1;
                String problem = Storage.show(file) + " is not UTF-8 text. Save it as UTF-8.";
                throw new DefinitionException(new Mistake(new Location(name, (int) line), problem, problem), e);
            }
        };
    }
}
