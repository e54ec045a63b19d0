package io.lakesmith.bench;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The command lines of the processes that are measured. */
record Commands(Path checkout) {
    Path pipeline(String name) {
        return checkout.resolve("pipelines").resolve(name);
    }

    /** {@code heap} is null for the launcher's default. */
    ProcessBuilder lakesmith(String pipeline, Path raw, Path lake, @Nullable String heap) {
        ProcessBuilder command = new ProcessBuilder(
                checkout.resolve("lakesmith").toString(),
                "run",
                pipeline(pipeline).toString(),
                "--raw",
                raw.toString(),
                "--lake",
                lake.toString());
        if (heap != null) {
            command.environment().put("LAKESMITH_MEMORY", heap);
        }
        return command;
    }

    /** A JVM with its default heap and collector, which is given the liquor pipeline and two paths. */
    ProcessBuilder liquorJob(Class<?> main, Path input, Path output) {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + checkout.resolve("cli/src/main/jvm.options"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        main.getName(),
                        pipeline("liquor").toString(),
                        input.toString(),
                        output.toString())
                .directory(requireNonNull(output.getParent()).toFile());
    }
}
