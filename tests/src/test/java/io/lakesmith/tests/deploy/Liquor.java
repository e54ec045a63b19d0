package io.lakesmith.tests.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import io.lakesmith.tests.storage.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The main job's raw files and right answers: the public files where they are at hand, else the generated sample with
 * the tables that a plain local run makes of it.
 */
record Liquor(List<Path> files, Map<String, List<String>> gold) {
    static final Path PIPELINE = Lakesmith.CHECKOUT.resolve("pipelines/liquor");

    static Liquor load(Path scratch) throws IOException {
        boolean real = Files.isDirectory(Path.of(System.getenv().getOrDefault("LAKESMITH_SHARED", "/nowhere"), "real"));
        Project reference = new Project(PIPELINE, scratch.resolve("reference"));
        if (!real) {
            reference.run();
        }
        Map<String, List<String>> gold = new TreeMap<>();
        for (Path query : list(PIPELINE.resolve("gold"))) {
            String table = query.getFileName().toString().replace(".sql", "");
            gold.put(
                    table,
                    real
                            ? Files.readAllLines(Lakesmith.shared("expected/liquor/" + table + ".csv")).stream()
                                    .skip(1)
                                    .toList()
                            : reference.rows("select * from gold." + table));
        }
        return new Liquor(list(real ? Lakesmith.shared("real/liquor") : PIPELINE.resolve("sample")), gold);
    }

    Path rawRoot() {
        return files.get(0).getParent();
    }

    void assertGoldIn(Place lake) {
        gold.forEach(
                (table, rows) -> assertThat(lake.call("sql", PIPELINE, "select * from gold." + table, "--format", "csv")
                                .ok()
                                .out()
                                .lines()
                                .skip(1))
                        .as(table)
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(rows));
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
