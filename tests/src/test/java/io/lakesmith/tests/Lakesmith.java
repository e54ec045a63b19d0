package io.lakesmith.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.lakesmith.base.Json;
import io.lakesmith.cli.Main;
import io.lakesmith.runtime.options.Commands;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs the command line inside the test's process, where all tests share one Spark context. */
public final class Lakesmith {
    public static final Path CHECKOUT = Path.of(System.getProperty("lakesmith.checkout"));

    private Lakesmith() {}

    public record Result(int exit, String out, String err) {
        /** Fails the test, with the command's message, unless it exited with 0. */
        public Result ok() {
            assertThat(exit).as(err).isZero();
            return this;
        }

        public JsonNode json() {
            return Json.parse(out);
        }

        /** A table's entry in the JSON output, such as that of silver.orders. */
        public JsonNode table(String name) {
            for (JsonNode table : json().path("tables")) {
                if (name.equals(
                        table.path("layer").asText() + "." + table.path("name").asText())) {
                    return table;
                }
            }
            throw new AssertionError(name + " is not in " + out);
        }

        public String action(String table) {
            return table(table).path("action").asText();
        }

        /** Read, kept, rejected and duplicates. */
        public List<Long> books(String table) {
            return Stream.of("read", "kept", "rejected", "duplicates")
                    .map(count -> table(table).path(count).asLong())
                    .toList();
        }

        public List<String> partitions(String table) {
            return List.of(Json.convert(table(table).path("partitions"), String[].class));
        }
    }

    public static Result run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Commands.execute(
                new Main(),
                Arrays.stream(arguments).map(Object::toString).toArray(String[]::new),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Result(exit, out.toString(), err.toString());
    }

    /** A path in the folder of public data and right answers. Without that folder, the test is skipped. */
    public static Path shared(String relative) {
        String folder = System.getenv("LAKESMITH_SHARED");
        assumeTrue(folder != null && Files.isDirectory(Path.of(folder, "real")), "LAKESMITH_SHARED is not set");
        return Path.of(folder, relative);
    }
}
