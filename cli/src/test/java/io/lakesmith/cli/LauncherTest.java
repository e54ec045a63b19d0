package io.lakesmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real script and the real command line. A script stands in for Maven, since a build takes minutes. */
class LauncherTest {
    private static final Path CHECKOUT = Path.of(System.getProperty("lakesmith.checkout"));

    @TempDir
    Path folder;

    @Test
    void runsFromAnUnpackedArchiveThroughALinkInTheCLocale() throws Exception {
        copy("lakesmith", "my tools/bin/lakesmith");
        copy("cli/src/main/jvm.options", "my tools/lib/jvm.options");
        classPathJar("my tools/lib/all.jar");
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my tools/bin/lakesmith"));
        write("old/release", "JAVA_VERSION=\"11.0.2\"");
        write("old/bin/java", "exit 9");
        assertThat(shell("""
                        name=$(printf 'caf\\303\\251.csv')
                        printf 'id,city\\n1,K\\303\\266ln\\n' >"$name"
                        LC_ALL=C JAVA_HOME=old LAKESMITH_MEMORY=256m ./link peek "$name" --format csv
                        rm "$name"
                        LAKESMITH_MEMORY=lots ./link --help || echo "exit $?"
                        """)).isEqualTo("id,city\n1,Köln\nexit 2\n");
    }

    @Test
    void buildsOnceForSeveralStartsAndAgainAfterAChange() throws Exception {
        copy("lakesmith", "lakesmith");
        copy("cli/src/main/jvm.options", "cli/src/main/jvm.options");
        write("pom.xml", "");
        write("cli/pom.xml", "");
        Path source = write("base/src/main/A.java", "");
        classPathJar("all.jar");
        write("tools/mvn", """
                #!/bin/sh
                echo noise; echo build >>builds; sleep 1; mkdir -p cli/target
                cp all.jar cli/target/lakesmith-cli-0.1.0.jar
                printf %s "$(pwd -P)/all.jar" >cli/target/classpath
                """);
        write("a.csv", "id\n1\n");
        String peek = "PATH=$PWD/tools:$PATH ./lakesmith peek a.csv --format csv";
        assertThat(shell(peek + " & " + peek + "; wait")).isEqualTo("id\n1\n".repeat(2));
        assertThat(folder.resolve("builds")).hasContent("build");

        Files.setLastModifiedTime(source, FileTime.from(Instant.now()));
        assertThat(shell(peek)).isEqualTo("id\n1\n");
        assertThat(folder.resolve("builds")).hasContent("build\nbuild");
    }

    private String shell(String script) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-c", script)
                .directory(folder.toFile())
                .redirectError(folder.resolve("stderr").toFile());
        builder.environment().put("PATH", System.getProperty("java.home") + "/bin:" + System.getenv("PATH"));
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as(Files.readString(folder.resolve("stderr")))
                .isZero();
        return out;
    }

    private void classPathJar(String name) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(folder.resolve(name)), manifest).close();
    }

    private void copy(String from, String to) throws IOException {
        write(to, Files.readString(CHECKOUT.resolve(from)));
    }

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
        return file;
    }
}
