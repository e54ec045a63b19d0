package io.lakesmith.tests.pipelines;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The bundled pipelines, each with a lake of the test's own. */
final class Bundled {
    private Bundled() {}

    static Project pipeline(String name, Path lake) {
        return new Project(Lakesmith.CHECKOUT.resolve("pipelines").resolve(name), lake);
    }

    /** The fields of each line after the header, for generated files, which quote nothing. */
    static List<String[]> records(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.strip().split(",", -1))
                .toList();
    }
}
