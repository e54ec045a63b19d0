package io.lakesmith.tests.database;

import io.lakesmith.tests.Lakesmith;
import io.lakesmith.tests.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A pipeline that is built once, and of which each test gets a copy to export from. */
final class ExportedShop {
    private static final String YAML = """
            name: shop
            raw: raw
            sources: {items: {files: "*.csv"}}
            silver:
              items:
                columns: {id: long, name: string, price: "decimal(12,2)", day: date, kind: string}
                partition: {date: day, by: month}
                partition_by: [kind]
                max_rejected: 50%
            """;

    /** Its first row holds what is easily lost, the others the empty and the null. A column's name tries to end the SQL. */
    private static final String ODD = """
            SELECT * FROM VALUES
              (1, concat('a', chr(39), 'b"c', chr(9), chr(10), chr(92), '.', chr(10), chr(92), 'N é😀'),
               CAST('-1234567890123456789012345678.0123456789' AS decimal(38,10)), double('NaN'), float(0.5),
               DATE'-0043-03-15', TIMESTAMP'1500-03-01 10:00:00.000001Z', TIMESTAMP'2024-03-31 02:30:00.999999Z',
               X'00FF5C', true, 7S, 9223372036854775807L),
              (2, '', 0.0000000001, double('-Infinity'), float(-1), DATE'1582-10-10', TIMESTAMP'1969-12-31 23:59:59.5Z',
               TIMESTAMP'2024-01-01 00:00:00Z', X'', false, -7S, -1L),
              (3, NULL, 10000, 0.1D + 0.2D, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL)
            AS t (id, `a"--?'`, wide, ratio, half, day, at, late, bytes, flag, small, big)
            """;

    private static Path built;

    private final Project project;

    ExportedShop(Path folder) throws IOException {
        FileUtils.copyDirectory(built().toFile(), folder.toFile());
        project = new Project(folder);
    }

    private static synchronized Path built() throws IOException {
        if (built == null) {
            Path folder = Files.createTempDirectory("exported-shop");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
            new Project(folder)
                    .yaml(YAML)
                    .raw(
                            "a.csv",
                            "id,name,price,day,kind",
                            "1,pen,1.50,2024-01-05,a/b",
                            "2,=ink,-20000.05,2024-02-06,",
                            "x,bad,1,2024-02-06,")
                    .gold("odd", ODD)
                    .gold(
                            "nested",
                            "SELECT *, named_struct('n', array(wide, NULL), 'm', map('k\"', day)) AS doc FROM gold.odd")
                    .gold(
                            "lines",
                            "SELECT id * 10 AS line, id AS item, NULLIF(id, 2) AS maybe, chr(id - 1) AS c FROM silver.items")
                    .run();
            built = folder;
        }
        return built;
    }

    Project project() {
        return project;
    }

    /** @param entries each without its braces */
    ExportedShop exports(String... entries) {
        project.yaml(YAML
                + Stream.of(entries)
                        .map(entry -> "  - {" + entry + "}\n")
                        .collect(Collectors.joining("", "exports:\n", "")));
        return this;
    }

    ExportedShop publishingTogether() {
        try {
            project.write(
                    "pipeline.yaml",
                    Files.readString(project.folder().resolve("pipeline.yaml")) + "publish: together\n");
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Lakesmith.Result export(Object... arguments) {
        return project.call(
                "export",
                Stream.concat(Stream.of("--json"), Stream.of(arguments)).toArray());
    }

    /** One field of each entry's result. */
    static List<String> each(Lakesmith.Result result, String field) {
        List<String> values = new ArrayList<>();
        result.json()
                .path("exports")
                .forEach(entry -> values.add(entry.path(field).asText()));
        return values;
    }

    static List<String> actions(Lakesmith.Result result) {
        return each(result, "action");
    }
}
